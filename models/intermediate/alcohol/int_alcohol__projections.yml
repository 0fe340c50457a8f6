models:
  - name: int_alcohol__projections
    description: >-
      One row per run of five years, measure and year ahead, up to five. `is_latest` marks the runs
      that end with a place's last whole year.

unit_tests:
  - name: a_line_goes_on_from_five_years
    description: The years rise by 10, so the sixth has 150 and the average ending there is 130.
    model: int_alcohol__projections
    overrides:
      macros: {rows_of: []}
    given:
      - input: ref('int_alcohol__impaired_spans')
        format: sql
        rows: |
          select 2020 as year, 'US' as area, 'OH' as state, '5_years' as span, 120e0 as count,
              [100e0, 110, 120, 130, 140] as counts, 0e0 as margin, 'OH' as states, '' as warning,
              null::varchar as testing_warning
      - input: ref('int_alcohol__impaired_years')
        rows: []
      - input: ref('warnings')
        rows: []
    expect:
      format: csv
      rows: |
        year,measure,projection
        2021,impaired_deaths,150
        2022,impaired_deaths,160
        2023,impaired_deaths,170
        2024,impaired_deaths,180
        2025,impaired_deaths,190
        2021,average_5_years,130
        2022,average_5_years,140
        2023,average_5_years,150
        2024,average_5_years,160
        2025,average_5_years,170
