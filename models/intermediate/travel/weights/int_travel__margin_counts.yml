models:
  - name: int_travel__margin_counts
    description: One row per level, set of days, margin and category, with its target and respondents.

unit_tests:
  - name: targets_are_scaled_to_the_total
    model: int_travel__margin_counts
    given:
      - input: ref('stg_survey__targets')
        format: csv
        rows: |
          level,margin,category,target,is_margin
          household,tenure,own,75,true
          household,tenure,rent,25,true
      - input: ref('int_travel__margin_categories')
        format: csv
        rows: |
          level,margin,household_no,category
          household,tenure,0,own
          household,tenure,1,own
      - input: ref('int_travel__day_sets')
        format: csv
        rows: |
          days,household_no
          7,0
          7,1
      - input: ref('int_travel__margin_totals')
        format: csv
        rows: |
          level,margin,total
          household,tenure,800
      - input: ref('config_travel__merges')
        rows: []
    expect:
      format: csv
      rows: |
        category,respondents,target_share,target
        own,2,0.75,600
        rent,0,0.25,200
