models:
  - name: int_alcohol__indicators
    description: >-
      One row per row of `int_alcohol__draw_counts` and band. `is_in_band` is the indicator that
      DOT HS 809 403 calls `fpc` for .00, `spc` for .01-.09 and `tpc` for .10+.
    config:
      materialized: view

unit_tests:
  - name: the_reports_fpc_spc_and_tpc
    model: int_alcohol__indicators
    given:
      - input: ref('int_alcohol__draw_counts')
        format: csv
        rows: |
          group_no,method,bac
          1,glom,0
          1,glom,8
          1,glom,10
      - input: ref('int_alcohol__groups')
        format: csv
        rows: |
          group_no
          1
      - input: ref('config_alcohol__bands')
        format: csv
        rows: |
          band,low,high
          .00,0,0
          .01-.09,1,9
          .10+,10,94
    expect:
      format: csv
      rows: |
        bac,band,is_in_band
        0,.00,1
        0,.01-.09,0
        0,.10+,0
        8,.00,0
        8,.01-.09,1
        8,.10+,0
        10,.00,0
        10,.01-.09,0
        10,.10+,1
