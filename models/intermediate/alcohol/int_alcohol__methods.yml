models:
  - name: int_alcohol__methods
    description: >-
      One row per year, area and method that it has. This is where a year's preferred method is
      decided, from the order in the seed `methods`. `states` and `warning` are those of its total.
      A year with neither MIPER nor police reports of drinking has only the method `none`. No figure
      of a method that `has_few_tests` is reliable.

unit_tests:
  - name: nhtsas_imputations_are_preferred_where_a_year_has_them
    model: int_alcohol__methods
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
      - input: ref('check_alcohol__few_tests')
        format: csv
        rows: |
          year,area
          2001,US
      - input: ref('int_alcohol__labels')
        format: sql
        rows: |
          select year, 'US' as area, method, 'all' as state, 'VA' as states, null as warning
          from range(2000, 2004) as years (year)
          cross join (values ('published'), ('glom'), ('none')) as methods (method)
      - input: ref('config_alcohol__imputations')
        rows: []
    expect:
      format: csv
      rows: |
        year,method,is_preferred,has_few_tests
        2000,published,true,false
        2001,published,true,false
        2001,glom,false,true
        2002,glom,true,false
        2003,none,true,false
