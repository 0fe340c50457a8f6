models:
  - name: int_alcohol__labels
    description: >-
      One row per year, area, state (or `all`) and method: the `states` and the `warning` that its
      figures carry, whether it has every month, and whether it had too few tests.
    config:
      materialized: ephemeral

unit_tests:
  - name: a_states_doubt_is_the_totals_but_not_another_states
    model: int_alcohol__labels
    overrides:
      macros: {rows_of: []}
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
        format: sql
        rows: |
          select 2001 as year, 'US' as area, *
          from (
              values ('VA', 'records', 'part_year', 'short'), ('all', 'imputed', 'few_tests', 'odd')
          ) as doubts (state, affects, code, label)
      - input: ref('warnings')
        rows: []
    expect:
      format: csv
      rows: |
        state,method,states,warning,is_whole_year,has_few_tests
        MD,discriminant,MD,odd,true,false
        MD,emulated,MD,,true,false
        MD,forecast,MD,,true,false
        MD,glom,MD,odd,true,true
        MD,none,MD,,true,false
        MD,published,MD,,true,false
        VA,discriminant,VA,odd; short,false,false
        VA,emulated,VA,short,false,false
        VA,forecast,VA,short,false,false
        VA,glom,VA,odd; short,false,true
        VA,none,VA,short,false,false
        VA,published,VA,short,false,false
        all,discriminant,both,in_states; odd,false,false
        all,emulated,both,in_states,false,false
        all,forecast,both,in_states,false,false
        all,glom,both,in_states; odd,false,true
        all,none,both,in_states,false,false
        all,published,both,in_states,false,false
