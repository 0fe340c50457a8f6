models:
  - name: alcohol_deaths
    description: >-
      One row per person killed, passengers too, with the highest BAC of the crash's drivers. Query it
      with `alcohol_death_share`. `vehicle_type` is that of the vehicle they were in. The columns of
      the setting `fars_columns` are kept too.
    config:
      post_hook: "{{ describe_other_columns('The FARS column of this name. A number is null where FARS has a code, such as 9999 for unknown.') }}"
    data_tests:
      - grain:
          arguments:
            columns: [year, area, st_case, veh_no, per_no]
            may_be_empty: true
    columns:
      - name: year
        description: '{{ doc("alcohol_year") }}'
      - name: area
        description: '{{ doc("alcohol_area") }}'
      - name: st_case
        description: '{{ doc("alcohol_st_case") }}'
      - name: veh_no
        description: '{{ doc("alcohol_veh_no") }}'
      - name: per_no
        description: '{{ doc("alcohol_per_no") }}'
      - name: state
        description: '{{ doc("alcohol_state") }}'
      - name: person_type
        description: '{{ doc("alcohol_dead_person_type") }}'
      - name: sex
        description: '{{ doc("alcohol_sex") }}'
      - name: age
        description: '{{ doc("alcohol_age") }}'
      - name: age_group
        description: '{{ doc("alcohol_age_group") }}'
      - name: age_group_order
        description: '{{ doc("alcohol_age_group_order") }}'
      - name: vehicle_type
        description: '{{ doc("alcohol_vehicle_type") }}'
      - name: restraint
        description: '{{ doc("alcohol_restraint") }}'
      - name: time_of_day
        description: '{{ doc("alcohol_time_of_day") }}'
      - name: week_part
        description: '{{ doc("alcohol_week_part") }}'
      - name: crash_type
        description: '{{ doc("alcohol_crash_type") }}'
      - name: state_name
        description: '{{ doc("alcohol_state_name") }}'
      - name: county_fips
        description: '{{ doc("alcohol_county_fips") }}'
      - name: county_name
        description: '{{ doc("alcohol_county_name") }}'
      - name: crash_date
        description: '{{ doc("alcohol_crash_date") }}'
      - name: rural_urban
        description: '{{ doc("alcohol_rural_urban") }}'
      - name: is_speeding
        description: '{{ doc("alcohol_is_speeding") }}'
      - name: preferred_driver_bacs
        description: >-
          The crash's, from `alcohol_crashes`: not the BAC of the person killed.
      - name: preferred_method
        description: '{{ doc("alcohol_preferred_method") }}'
      - name: lacks_police_drinking
        description: '{{ doc("alcohol_record_lacks") }}'
      - name: warning
        description: '{{ doc("alcohol_warning") }}'
