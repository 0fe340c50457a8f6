models:
  - name: int_travel__frame_counts
    description: >-
      One row per stratum and mailing day: the addresses in the frame and in the sample, and their
      ratio.

unit_tests:
  - name: each_mailing_day_is_a_sample_of_the_whole_frame
    model: int_travel__frame_counts
    given:
      - input: ref('stg_survey__sample')
        format: csv
        rows: |
          stratum,mail_date
          a,2025-01-06
          a,2025-01-13
          a,2025-01-07
      - input: ref('stg_survey__strata')
        format: csv
        rows: |
          stratum,households,frame_count
          a,90,100
    expect:
      format: csv
      rows: |
        mail_day,frame_count,sampled_count,selection_weight
        2,100,2,50
        3,100,1,100
