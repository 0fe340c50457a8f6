models:
  - name: alcohol_driver_facts
    description: >-
      For BI tools: one row per driver in a fatal crash, under the preferred imputations alone,
      so that a plain sum is right under any filter or grouping. A share is one sum over another. A
      sum has no error: `alcohol_share` gives one.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [year, area, st_case, veh_no, per_no]
            may_be_empty: true
    columns:
      - name: year
        data_type: integer
        description: '{{ doc("alcohol_year") }}'
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: st_case
        data_type: integer
        description: '{{ doc("alcohol_st_case") }}'
      - name: veh_no
        data_type: integer
        description: '{{ doc("alcohol_veh_no") }}'
      - name: per_no
        data_type: integer
        description: '{{ doc("alcohol_per_no") }}'
      - name: state
        data_type: varchar
        description: '{{ doc("alcohol_state") }}'
      - name: state_name
        data_type: varchar
        description: '{{ doc("alcohol_state_name") }}'
      - name: county_fips
        data_type: varchar
        description: '{{ doc("alcohol_county_fips") }}'
      - name: county_name
        data_type: varchar
        description: '{{ doc("alcohol_county_name") }}'
      - name: crash_date
        data_type: date
        description: '{{ doc("alcohol_crash_date") }}'
      - name: rural_urban
        data_type: varchar
        description: '{{ doc("alcohol_rural_urban") }}'
      - name: is_speeding
        data_type: boolean
        description: '{{ doc("alcohol_is_speeding") }}'
      - name: time_of_day
        data_type: varchar
        description: '{{ doc("alcohol_time_of_day") }}'
      - name: week_part
        data_type: varchar
        description: '{{ doc("alcohol_week_part") }}'
      - name: crash_type
        data_type: varchar
        description: '{{ doc("alcohol_crash_type") }}'
      - name: sex
        data_type: varchar
        description: '{{ doc("alcohol_sex") }}'
      - name: age
        data_type: integer
        description: '{{ doc("alcohol_age") }}'
      - name: age_group
        data_type: varchar
        description: '{{ doc("alcohol_age_group") }}'
      - name: age_group_order
        data_type: integer
        description: '{{ doc("alcohol_age_group_order") }}'
      - name: vehicle_type
        data_type: varchar
        description: '{{ doc("alcohol_vehicle_type") }}'
      - name: restraint
        data_type: varchar
        description: '{{ doc("alcohol_restraint") }}'
      - name: is_killed
        data_type: boolean
        description: '{{ doc("alcohol_is_killed") }}'
      - name: is_speeding_driver
        data_type: boolean
        description: '{{ doc("alcohol_is_speeding_driver") }}'
      - name: police_drinking
        data_type: varchar
        description: '{{ doc("alcohol_police_drinking") }}'
      - name: drivers
        data_type: integer
        description: Always 1. The sums by BAC are null in a year without BACs.
      - name: drivers_01_plus
        data_type: double
        description: The share of imputations in which the driver is at .01 or more.
      - name: drivers_08_plus
        data_type: double
        description: The share of imputations in which the driver is at .08 or more.
      - name: drivers_15_plus
        data_type: double
        description: The share of imputations in which the driver is at .15 or more.
      - name: drivers_tested
        data_type: integer
        description: 1 if the driver has a test result, else 0.
      - name: method
        data_type: varchar
        description: '{{ doc("alcohol_preferred_method") }}'
      - name: lacks_police_drinking
        data_type: boolean
        description: '{{ doc("alcohol_record_lacks") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'
