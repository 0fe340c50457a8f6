models:
  - name: int_alcohol__pooled_shares
    description: One row per group, method and band, with the share's error and interval.

unit_tests:
  - name: one_then_three_of_four
    description: >-
      Within 3/64, between 1/8, so the variance is 3/64 + (1 + 1/2) / 8 = 15/64.
    model: int_alcohol__pooled_shares
    given:
      - input: ref('int_alcohol__imputation_sums')
        format: csv
        rows: |
          area,year,group_no,method,band_no,imputation,band_weight,band_squares,total_weight,total_squares,untested_weight
          US,2001,1,glom,1,1,1,1,4,4,3
          US,2001,1,glom,1,2,3,3,4,4,3
      - input: ref('int_alcohol__methods')
        format: csv
        rows: |
          year,area,method,has_few_tests
          2001,US,glom,false
      - input: ref('int_alcohol__groups')
        format: csv
        rows: |
          year,group_no
          2001,1
    expect:
      format: csv
      rows: |
        count,share,se,untested_share,is_reliable
        2,0.5,0.4841229182759271,0.75,false
