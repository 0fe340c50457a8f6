models:
  - name: int_travel__margin_counts
    description: One row per level, set of days, margin and category, with its target and respondents.

unit_tests:
  - name: targets_are_scaled_to_the_total
    model: int_travel__margin_counts
    given:
      - input: ref('int_travel__merged_targets')
        format: sql
        rows: |
          select 'household' as level, 'tenure' as margin, *, 0e0 as se, '' as source
          from (values ('own', 75), ('rent', 25)) as given (category, target)
      - input: ref('int_travel__margin_categories')
        format: sql
        rows: |
          select 'household' as level, unnest([0, 1]) as household_no, 'own' as by_tenure
      - input: ref('int_travel__day_sets')
        format: csv
        rows: |
          days,household_no
          7,0
          7,1
      - input: ref('int_travel__margin_totals')
        format: csv
        rows: |
          level,margin,total,has_universe
          household,tenure,800,false
      - input: ref('int_travel__margin_parts')
        rows: []
    expect:
      format: csv
      rows: |
        category,respondents,target_share,target
        own,2,0.75,600
        rent,0,0.25,200
