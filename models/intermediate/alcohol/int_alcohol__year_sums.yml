models:
  - name: int_alcohol__year_sums
    description: >-
      One row per figure of `int_alcohol__series` and `kind`: its `change` since the year before in
      the input, or its `average` over five years. The years have the same states, and every month.

unit_tests:
  - name: the_variances_of_two_years_of_the_same_states_add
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
          year,area,method,state,measure,value,se,imputation_se,imputations,preference
          2000,US,glom,VA,count,10,3,0,10,1
          2001,US,glom,VA,count,17,4,0,10,1
          2000,US,glom,all,count,90,9,0,10,1
          2001,US,glom,all,count,17,4,0,10,1
      - input: ref('int_alcohol__labels')
        format: csv
        rows: |
          year,area,method,state,states,warning,is_whole_year
          2000,US,glom,VA,VA,odd,true
          2001,US,glom,VA,VA,,true
          2000,US,glom,all,50 states and DC,,true
          2001,US,glom,all,VA,,true
    expect:
      format: csv
      rows: |
        kind,year,first_year,estimate,se,is_preferred,states,warning
        change,2001,2000,7,5,true,VA,odd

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
          year,area,method,state,measure,value,total,se
          2001,US,glom,all,share,0,1,0
          2002,US,glom,all,share,0,1,0
          2003,US,glom,all,share,0,1,0
          2004,US,glom,all,share,0,1,0
          2005,US,glom,all,share,0.5,4,0.25
      - input: ref('int_alcohol__labels')
        format: csv
        rows: |
          year,area,method,state,states,is_whole_year
          2005,US,glom,all,VA,true
    expect:
      format: csv
      rows: |
        kind,year,estimate,se
        average,2005,0.25,0.125
