models:
  - name: int_alcohol__year_sums
    description: >-
      One row per figure of `int_alcohol__series` and `kind`: its `change` since the year before in
      the input, or its `average` over five years.

unit_tests:
  - name: the_variances_of_two_years_add
    model: int_alcohol__year_sums
    given:
      - input: ref('int_alcohol__years')
        format: csv
        rows: |
          year,area
          2000,US
          2001,US
      - input: ref('int_alcohol__series')
        format: csv
        rows: |
          year,area,measure,value,se,imputation_se,imputations,preference
          2000,US,count,10,3,0,10,1
          2001,US,count,17,4,0,10,1
    expect:
      format: csv
      rows: |
        kind,year,first_year,estimate,se,is_preferred
        change,2001,2000,7,5,true

  - name: an_average_share_is_the_five_years_count_over_their_total
    model: int_alcohol__year_sums
    given:
      - input: ref('int_alcohol__years')
        format: csv
        rows: |
          year,area
          2005,US
      - input: ref('int_alcohol__series')
        format: csv
        rows: |
          year,area,measure,value,total,se
          2001,US,share,0,1,0
          2002,US,share,0,1,0
          2003,US,share,0,1,0
          2004,US,share,0,1,0
          2005,US,share,0.5,4,0.25
    expect:
      format: csv
      rows: |
        kind,year,estimate,se
        average,2005,0.25,0.125
