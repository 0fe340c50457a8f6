models:
  - name: int_travel__margin_sums
    description: The rows of `int_travel__margin_counts`, with their weights at each stage and what trimming did to them.

unit_tests:
  - name: a_categorys_weights_add_up_at_each_stage
    model: int_travel__margin_sums
    given:
      - input: ref('int_travel__targets')
        rows: []
      - input: ref('int_travel__margin_categories')
        format: sql
        rows: |
          select 'household' as level, unnest([0, 1]) as record_no, '1' as by_size
      - input: ref('int_travel__stage_weights')
        format: csv
        rows: |
          level,days,record_no,design,raked_weight,final
          household,7,0,5,30,25
          household,7,1,5,10,12
      - input: ref('int_travel__margin_counts')
        format: csv
        rows: |
          level,days,margin,category
          household,7,size,1
    expect:
      format: csv
      rows: |
        design,raked,achieved
        10,40,37
