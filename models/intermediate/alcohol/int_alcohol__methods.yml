models:
  - name: int_alcohol__methods
    description: >-
      One row per year, area, state (or `all`) and method, with the labels that its figures carry.
      This is where the preferred method is decided, among those that the year has (`is_available`),
      by the order in the seed `methods`. The method `none` is for figures without a BAC, and is the
      only one of a year with neither MIPER nor police reports of drinking; `forecast` is for the
      forecasts of NHTSA's figures. `is_headline` marks the preferred method of each state of its
      own area, and `has_tables` those of them that get the fact sheet's breakdowns.
      `tested_share` is of the killed drivers, and `tables_warning` is for a change between the
      two years that have breakdowns.

unit_tests:
  - name: nhtsas_imputations_are_preferred_where_a_year_has_them
    model: int_alcohol__methods
    overrides:
      macros: {rows_of: []}
    given:
      - input: ref('int_alcohol__years')
        format: csv
        rows: |
          year,area,has_published,lacks_police_drinking
          2000,US,true,true
          2001,US,true,false
          2002,US,false,false
          2003,US,false,true
      - input: ref('methods')
        format: csv
        rows: |
          product,method,preference
          alcohol,published,1
          alcohol,glom,2
          alcohol,none,4
      - input: ref('int_alcohol__labels')
        format: sql
        rows: |
          select year, 'US' as area, 'VA' as state, 'VA' as states, method, null as warning,
              true as is_whole_year
          from range(2000, 2004) as years (year)
          cross join (values ('published'), ('glom'), ('none')) as methods (method)
      - input: ref('config_alcohol__year_status')
        format: sql
        rows: |
          select 0 as year, '' as year_status where false
      - input: ref('config_alcohol__subject')
        format: sql
        rows: |
          select '' as state, '' as area where false
      - input: ref('int_alcohol__people')
        rows: []
      - input: ref('warnings')
        rows: []
    expect:
      format: csv
      rows: |
        year,method,is_available,is_preferred,has_tables
        2000,published,true,true,true
        2000,glom,false,false,false
        2000,none,false,false,false
        2001,published,true,true,false
        2001,glom,true,false,false
        2001,none,false,false,false
        2002,published,false,false,false
        2002,glom,true,true,true
        2002,none,false,false,false
        2003,published,false,false,false
        2003,glom,false,false,false
        2003,none,true,true,false
