models:
  - name: int_travel__stratum_totals
    description: >-
      One row per stratum with respondents: its households, from the strata or else the targets, and
      the weight that would spread them equally.

unit_tests:
  - name: households_come_from_the_strata_or_else_the_targets
    model: int_travel__stratum_totals
    given:
      - input: ref('stg_survey__households')
        format: csv
        rows: |
          stratum
          a
          a
          b
      - input: ref('stg_survey__strata')
        format: csv
        rows: |
          stratum,households
          a,100
      - input: ref('int_travel__margin_counts')
        format: csv
        rows: |
          level,margin,category,is_raked,target
          household,stratum,a,true,90
          household,stratum,b,true,30
    expect:
      format: csv
      rows: |
        stratum,households,respondents,equal_weight
        a,100,2,50
        b,30,1,30
