models:
  - name: alcohol_people
    description: >-
      One row per driver, nonoccupant or possible driver in a fatal crash, with every imputation of
      their BAC. Passengers are not here: count deaths in `alcohol_deaths`.
      BAC is in hundredths of g/dL. The columns of the setting `fars_columns` are kept
      too.
    config:
      post_hook: "{{ describe_other_columns('The FARS column of this name. A number is null where FARS has a code, such as 9999 for unknown.') }}"
    data_tests:
      - has_parent:
          arguments:
            parent: ref('alcohol_crashes')
            columns: [year, area, st_case]
      - grain:
          arguments:
            columns: [year, area, st_case, veh_no, per_no]
      - every_row:
          arguments:
            conditions:
              - preferred_bacs is not null or preferred_method not in ('glom', 'emulated')
              - bacs is null or list_count(bacs) = {{ var('imputations') }}
              - bacs is null or list_min(bacs) >= 0 and list_max(bacs) <= 94
              - >-
                bacs is null or tested_bac is null or list_min(bacs) = tested_bac and list_max(bacs)
                = tested_bac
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
      - name: role
        description: >-
          `driver`, `nonoccupant`, or `possible_driver`: one occupant of a crash that has neither,
          who counts in the crash's BAC but in no driver figure.
      - name: person_type
        description: '{{ doc("alcohol_person_type") }}'
      - name: sex
        description: '{{ doc("alcohol_sex") }}'
      - name: age
        description: '{{ doc("alcohol_age") }}'
      - name: age_group
        description: '{{ doc("alcohol_age_group") }}'
      - name: vehicle_type
        description: '{{ doc("alcohol_vehicle_type") }}'
      - name: is_killed
        description: '{{ doc("alcohol_is_killed") }}'
      - name: restraint
        description: '{{ doc("alcohol_restraint") }}'
      - name: police_drinking
        description: '{{ doc("alcohol_police_drinking") }}'
      - name: prior_record
        description: >-
          A list of what the record of the vehicle's driver holds, of `crash`, `dwi`, `speeding` and
          `suspension`; else `none` or `unknown` alone. Unnest it to group by it.
      - name: time_of_day
        description: '{{ doc("alcohol_time_of_day") }}'
      - name: week_part
        description: '{{ doc("alcohol_week_part") }}'
      - name: crash_type
        description: '{{ doc("alcohol_crash_type") }}'
      - name: tested_bac
        description: The test result, 0 to 94; null if there is none.
      - name: bacs
        description: >-
          Roadtally's imputations. A test result is repeated, and an untested child under 12 has
          zeros. Null in a year without police reports of drinking, and for someone whom NHTSA
          alone imputed.
      - name: published_bacs
        description: NHTSA's ten imputations; null if the person is in no MIPER file of the input.
      - name: preferred_bacs
        description: >-
          The imputations to quote: NHTSA's in a year that has MIPER, else the emulated ones, which
          no other column has, else `bacs`.
          Null in a year with neither MIPER nor police reports.
          Never average or unnest them yourself: use the functions.
      - name: preferred_method
        description: '{{ doc("alcohol_preferred_method") }}'
      - name: lacks_police_drinking
        description: '{{ doc("alcohol_record_lacks") }}'
      - name: warning
        description: '{{ doc("alcohol_warning") }}'
      - name: age_group_order
        description: '{{ doc("alcohol_age_group_order") }}'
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
      - name: is_speeding_driver
        description: '{{ doc("alcohol_is_speeding_driver") }}'
