models:
  - name: int_alcohol__projections
    description: >-
      One row per measure, run of five years, figure and year ahead. The run that ends with a
      place's last whole year `is_latest`, and goes five years ahead; the others go one.

unit_tests:
  - name: a_line_goes_on_from_five_years
    description: The years rise by 10, so the sixth has 150 and the average ending there is 130.
    model: int_alcohol__projections
    overrides:
      macros: {rows_of: []}
    given:
      - input: ref('int_alcohol__measure_spans')
        format: sql
        rows: |
          select 2020 as year, 'US' as area, 'OH' as state, '5_years' as span, 120e0 as count,
              [100e0, 110, 120, 130, 140] as counts, 0e0 as margin, 'OH' as states, '' as warning,
              null::varchar as testing_warning, 'fatalities' as measure
      - input: ref('int_alcohol__measure_years')
        rows:
          - {year: 2020, area: US, state: OH, measure: fatalities, is_whole_year: true}
      - input: ref('warnings')
        rows: []
    expect:
      format: csv
      rows: |
        year,figure,projection
        2021,value,150
        2022,value,160
        2023,value,170
        2024,value,180
        2025,value,190
        2021,average_5_years,130
        2022,average_5_years,140
        2023,average_5_years,150
        2024,average_5_years,160
        2025,average_5_years,170
