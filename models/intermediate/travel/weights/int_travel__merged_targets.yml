models:
  - name: int_travel__merged_targets
    description: One row per level, margin and category after `merge_categories`, with its target.
    config:
      materialized: ephemeral

unit_tests:
  - name: a_columns_merge_applies_in_a_crossed_margin
    model: int_travel__merged_targets
    given:
      - input: ref('stg_survey__targets')
        format: csv
        rows: |
          level,margin,category,parts,target,se,is_margin
          household,area+size,east+2,"[east,2]",10,3,true
          household,area+size,east+3+,"[east,3+]",5,4,true
      - input: ref('ingest_survey')
        rows: []
      - input: source('checked_survey', 'merges')
        format: csv
        rows: |
          margin,category,new_category
          size,2,2+
          size,3+,2+
    expect:
      rows: [{category: east+2+, target: 15, se: 5}]
