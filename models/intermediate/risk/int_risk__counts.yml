models:
  - name: int_risk__counts
    description: >-
      The numerators, for the years that have miles. One row per measure, year and group, pooled over
      the preferred imputations.

unit_tests:
  - name: deaths_in_one_crash_vary_together
    description: >-
      Crashes of 3 and 4 deaths: the count's variance is 3^2 + 4^2. Only the first had a driver at
      .08+.
    model: int_risk__counts
    given:
      - input: ref('int_risk__miles')
        format: csv
        rows: |
          subject,year
          vehicle_miles,2001
      - input: ref('alcohol_crashes')
        format: csv
        rows: |
          year,area,st_case,state,fatalities,preferred_driver_bacs
          2001,US,1,VT,3,"[9,9]"
          2001,US,2,VT,4,"[0,7]"
      - input: ref('breakdowns')
        format: csv
        rows: |
          subject,breakdown
          vehicle_miles,total
      - input: ref('alcohol_people')
        rows: []
      - input: ref('alcohol_deaths')
        rows: []
      - input: ref('risk_modes')
        rows: []
    expect:
      format: csv
      rows: |
        measure,count,count_se
        deaths_per_100m_vehicle_miles,7,5
        impaired_deaths_per_100m_vehicle_miles,3,3
