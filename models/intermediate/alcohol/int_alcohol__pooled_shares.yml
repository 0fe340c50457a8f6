models:
  - name: int_alcohol__pooled_shares
    description: >-
      One row per year, area, method, group and band, with the share's error and interval.

unit_tests:
  - name: one_then_three_of_four
    description: >-
      Within 3/64, between 1/8, so the variance is 3/64 + (1 + 1/2) / 8 = 15/64.
    model: int_alcohol__pooled_shares
    given:
      - input: ref('int_alcohol__imputation_sums')
        format: csv
        rows: |
          year,area,state,method,group_no,band_no,imputation,band_weight,band_squares,total_weight,total_squares,untested_weight
          2001,US,all,glom,1,1,1,1,1,4,4,3
          2001,US,all,glom,1,1,2,3,3,4,4,3
      - input: ref('int_alcohol__methods')
        format: csv
        rows: |
          year,area,state,method,has_few_tests
          2001,US,all,glom,false
    expect:
      format: csv
      rows: |
        count,share,se,untested_share,is_reliable
        2,0.5,0.4841229182759271,0.75,false

  - name: a_precise_share_is_not_reliable_if_too_few_were_tested
    model: int_alcohol__pooled_shares
    given:
      - input: ref('int_alcohol__imputation_sums')
        format: csv
        rows: |
          year,area,state,method,group_no,band_no,imputation,band_weight,band_squares,total_weight,total_squares
          2001,US,all,glom,1,1,1,500,500,1000,1000
          2001,US,all,glom,1,1,2,500,500,1000,1000
          2002,US,all,glom,1,1,1,500,500,1000,1000
          2002,US,all,glom,1,1,2,500,500,1000,1000
      - input: ref('int_alcohol__methods')
        format: csv
        rows: |
          year,area,state,method,has_few_tests
          2001,US,all,glom,false
          2002,US,all,glom,true
    expect:
      format: csv
      rows: |
        year,is_reliable
        2001,true
        2002,false
