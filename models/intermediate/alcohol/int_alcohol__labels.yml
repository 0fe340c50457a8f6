models:
  - name: int_alcohol__labels
    description: >-
      One row per year, area, state (or `all`) and method: the `states` and the `warning` that its
      figures carry, and whether it has every month. The method `none` is for figures without a BAC,
      and `forecast` for the forecasts of NHTSA's.

unit_tests:
  - name: a_states_doubt_is_the_totals_but_not_another_states
    model: int_alcohol__labels
    given:
      - input: ref('stg_fars__crashes')
        format: sql
        rows: |
          select 2001 as year, 'US' as area, unnest(['MD', 'VA']) as state
      - input: ref('int_alcohol__years')
        format: csv
        rows: |
          year,area,states,is_national
          2001,US,both,true
      - input: ref('check_alcohol__doubts')
        format: csv
        rows: |
          year,area,state,affects,label
          2001,US,VA,records,short
          2001,US,all,ours,odd
      - input: ref('check_alcohol__months')
        format: csv
        rows: |
          year,area,state
          2001,US,VA
      - input: ref('config_alcohol__year_status')
        rows: []
    expect:
      format: csv
      rows: |
        state,method,states,warning,is_whole_year
        MD,discriminant,MD,odd,true
        MD,forecast,MD,odd,true
        MD,glom,MD,odd,true
        MD,none,MD,,true
        MD,published,MD,,true
        VA,discriminant,VA,odd; short,false
        VA,forecast,VA,odd; short,false
        VA,glom,VA,odd; short,false
        VA,none,VA,short,false
        VA,published,VA,short,false
        all,discriminant,both,odd; short in VA,false
        all,forecast,both,odd; short in VA,false
        all,glom,both,odd; short in VA,false
        all,none,both,short in VA,false
        all,published,both,short in VA,false
