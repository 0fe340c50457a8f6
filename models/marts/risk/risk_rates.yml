models:
  - name: risk_rates
    description: >-
      One row per rate per 100 million miles. Empty, with a note, if no FARS year matches the miles.
      A year that lacks months has no rate.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [year, measure, breakdown, age_group, sex, time_of_day, mode, state]
            may_be_empty: true
      - every_row:
          arguments:
            conditions:
              - 0 <= low and low <= rate and rate <= high and miles > 0
            may_be_empty: true
    columns:
      - name: year
        data_type: integer
        description: The year of the crashes.
      - name: survey_year
        data_type: integer
        description: The year of the travel; null for miles from `vmt_path`.
      - name: measure
        data_type: varchar
        description: >-
          From the survey, `drivers_per_100m_miles` and `impaired_drivers_per_100m_miles` (drivers
          of passenger vehicles in fatal crashes; impaired is .08+) and
          `deaths_per_100m_person_miles`. From `vmt_path`, `deaths_per_100m_vehicle_miles` and
          `impaired_deaths_per_100m_vehicle_miles`.
      - name: breakdown
        data_type: varchar
        description: >-
          The split: `total`, or category columns joined by `+` in alphabetical order.
      - name: age_group
        data_type: varchar
        description: The driver's age group; `all` outside the breakdown.
      - name: sex
        data_type: varchar
        description: The driver's sex; `all` outside the breakdown.
      - name: time_of_day
        data_type: varchar
        description: >-
          `day` (6:00 to 17:59) or `night`, by the crash's hour and the trip's start; `all` outside
          the breakdown.
      - name: mode
        data_type: varchar
        description: >-
          `passenger_vehicle`, `motorcycle`, `bus`, `bicycle` or `walk`; `all` outside the
          breakdown.
      - name: state
        data_type: varchar
        description: The postal code; `all` outside the breakdown.
      - name: rate
        data_type: double
        description: The count per 100 million miles.
      - name: se
        data_type: double
        description: Its standard error, from the count, the imputation and the survey together.
      - name: low
        data_type: double
        description: The lower limit of an interval that is symmetric in the logarithm.
      - name: high
        data_type: double
        description: Its upper limit.
      - name: count
        data_type: double
        description: The drivers or deaths, as the mean over imputations.
      - name: count_se
        data_type: double
        description: The standard error of `count`.
      - name: miles
        data_type: double
        description: The miles in a year.
      - name: miles_se
        data_type: double
        description: The standard error of `miles`; 0 for miles from `vmt_path`.
      - name: is_reliable
        data_type: boolean
        description: >-
          False if `count` is under 30, the miles are unreliable, `se` is over 30% of the rate, or
          the count is imputed from too few tests.
      - name: method
        data_type: varchar
        description: >-
          Whose imputations an impaired count is from: `published` (NHTSA's) or `glom`. Null for a
          count that takes no BAC.
      - name: lacks_police_drinking
        data_type: boolean
        description: '{{ doc("alcohol_lacks_police_drinking") }}'
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'

unit_tests:
  - name: relative_variances_of_count_and_miles_add
    description: >-
      3/8 and 4/8 make 5/8.
    model: risk_rates
    overrides:
      macros: {rows_of: []}
    given:
      - input: ref('int_risk__survey_warning')
        format: sql
        rows: select cast(null as varchar) as warning
      - input: ref('check_risk__rates')
        rows: []
      - input: ref('warnings')
        rows: []
      - input: ref('int_risk__pairs')
        format: csv
        rows: |
          count,count_se,count_df,miles,miles_se
          8,3,100,200000000,100000000
    expect:
      format: csv
      rows: |
        rate,se
        4,2.5
