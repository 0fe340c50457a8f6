models:
  - name: int_alcohol__imputation_sums
    description: >-
      One row per group, method, band and imputation: the weight in the band and in all, and the
      sums of the squared weights.
    config:
      materialized: view

unit_tests:
  - name: each_imputation_is_added_up_by_itself
    model: int_alcohol__imputation_sums
    given:
      - input: ref('int_alcohol__indicators')
        format: csv
        rows: |
          group_no,band_no,imputation,weight,squares,is_in_band
          1,1,1,3,5,1
          1,1,1,1,1,0
          1,1,2,4,6,0
      - input: ref('int_alcohol__groups')
        format: csv
        rows: |
          group_no
          1
      - input: ref('config_alcohol__bands')
        format: csv
        rows: |
          band_no
          1
    expect:
      format: csv
      rows: |
        imputation,band_weight,band_squares,total_weight,total_squares
        1,3,5,4,6
        2,0,0,4,6
