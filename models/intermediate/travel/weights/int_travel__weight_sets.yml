models:
  - name: int_travel__weight_sets
    description: One row per method, level and set of days that has weights, and which is preferred.

unit_tests:
  - name: supplied_weights_are_preferred_where_there_are_any
    model: int_travel__weight_sets
    given:
      - input: ref('int_travel__final_weights')
        format: csv
        rows: |
          method,level,days
          computed,trip,7
          published,trip,7
          computed,trip,5
      - input: ref('methods')
        format: csv
        rows: |
          product,method,preference
          travel,published,1
          travel,computed,2
    expect:
      format: csv
      rows: |
        method,days,is_preferred
        published,7,true
        computed,7,false
        computed,5,true
