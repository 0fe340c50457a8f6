models:
  - name: int_travel__design_steps
    description: One row per respondent of a sample with a frame, with its weight after each step.

unit_tests:
  - name: an_undated_survey_keeps_the_ratios_of_its_selection_weights
    model: int_travel__design_steps
    given:
      - input: ref('stg_survey__households')
        format: csv
        rows: |
          household_no,household_id,stratum
          0,h0,a
          1,h1,a
      - input: ref('stg_survey__sample')
        format: csv
        rows: |
          household_id,stratum,mail_date
          h0,a,2025-01-06
          h1,a,2025-01-07
      - input: ref('int_travel__frame_counts')
        format: csv
        rows: |
          stratum,mail_day,selection_weight
          a,2,10
          a,3,30
      - input: ref('stg_survey__strata')
        format: csv
        rows: |
          stratum,households
          a,64
      - input: ref('months')
        rows: []
    expect:
      format: csv
      rows: |
        household_no,day_weight,month_weight,design_weight
        0,0.5,16,16
        1,1.5,48,48
