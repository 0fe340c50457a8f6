models:
  - name: int_alcohol__year_sums
    description: >-
      One row per national or state count or share, series of methods, and `kind`: its `change`
      since the year before in the input, or its `average` over five years. The years have the same
      states, and every month.

unit_tests:
  - name: the_variances_of_two_years_of_the_same_states_add
    description: >-
      No driver was killed, which is a count of zero but no share.
    model: int_alcohol__year_sums
    overrides:
      macros: {rows_of: []}
    given:
      - input: ref('int_alcohol__years')
        format: csv
        rows: |
          year,area
          2000,US
          2001,US
      - input: ref('int_alcohol__pooled_shares')
        format: csv
        rows: |
          year,area,method,subject,population,breakdown,state,band,total,count,count_se,share,se,imputation_se
          2000,US,glom,estimates,drivers,state,VA,.08+,40,10,3,0.25,0.75,0
          2001,US,glom,estimates,drivers,state,VA,.08+,34,17,4,0.5,1,0
          2000,US,glom,estimates,drivers,total,all,.08+,360,90,9,0.25,0.75,0
          2001,US,glom,estimates,drivers,total,all,.08+,34,17,4,0.5,1,0
      - input: ref('alcohol_populations')
        format: csv
        rows: |
          population
          drivers
          killed_drivers
      - input: ref('int_alcohol__methods')
        format: csv
        rows: |
          year,area,method,state,states,warning,is_whole_year,is_available,is_imputed,imputations,preference
          2000,US,glom,VA,VA,odd,true,true,true,10,1
          2001,US,glom,VA,VA,,true,true,true,10,1
          2000,US,glom,all,50 states and DC,,true,true,true,10,1
          2001,US,glom,all,VA,,true,true,true,10,1
      - input: ref('warnings')
        rows: []
    expect:
      format: csv
      rows: |
        kind,year,first_year,population,measure,estimate,se,is_preferred,states,warning
        change,2001,2000,drivers,count,7,5,true,VA,odd
        change,2001,2000,drivers,share,0.25,1.25,true,VA,odd
        change,2001,2000,killed_drivers,count,0,0,true,VA,odd
        change,2001,2000,killed_drivers,share,,,true,VA,odd

  - name: an_average_share_is_the_five_years_count_over_their_total
    model: int_alcohol__year_sums
    overrides:
      macros: {rows_of: []}
    given:
      - input: ref('int_alcohol__years')
        format: csv
        rows: |
          year,area
          2005,US
      - input: ref('int_alcohol__pooled_shares')
        format: csv
        rows: |
          year,area,method,subject,population,breakdown,state,band,total,count,count_se,share,se,imputation_se
          2001,US,glom,estimates,drivers,total,all,.08+,1,0,0,0,0,0
          2002,US,glom,estimates,drivers,total,all,.08+,1,0,0,0,0,0
          2003,US,glom,estimates,drivers,total,all,.08+,1,0,0,0,0,0
          2004,US,glom,estimates,drivers,total,all,.08+,1,0,0,0,0,0
          2005,US,glom,estimates,drivers,total,all,.08+,4,2,5,0.5,0.25,0
      - input: ref('alcohol_populations')
        format: csv
        rows: |
          population
          drivers
      - input: ref('int_alcohol__methods')
        format: csv
        rows: |
          year,area,method,state,states,warning,is_whole_year,is_available,is_imputed,imputations,preference
          2001,US,glom,all,VA,,true,true,true,10,1
          2002,US,glom,all,VA,,true,true,true,10,1
          2003,US,glom,all,VA,,true,true,true,10,1
          2004,US,glom,all,VA,,true,true,true,10,1
          2005,US,glom,all,VA,,true,true,true,10,1
      - input: ref('warnings')
        rows: []
    expect:
      format: csv
      rows: |
        kind,year,measure,estimate,se
        average,2005,count,0.4,1
        average,2005,share,0.25,0.125
