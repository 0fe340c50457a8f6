models:
  - name: travel_trip_facts
    description: >-
      For BI tools: one row per trip, under the preferred weight alone, so that a plain sum of
      `person_trips`, `person_miles`, `vehicle_trips` or `vehicle_miles` is right under any filter or
      grouping. The other columns are the categories of the trip, its person and, as
      `household_income` and so on, its household. A sum has no error: `travel_total` gives one.
    config:
      post_hook: "{{ describe_other_columns('A category of the trip, its person or its household. Never sum it.') }}"
    data_tests:
      - grain:
          arguments:
            columns: [household_id, person_id, day_id, trip_id]
            may_be_empty: true
    columns:
      - name: household_id
        description: '{{ doc("travel_household_id") }}'
      - name: person_id
        description: '{{ doc("travel_person_id") }}'
      - name: day_id
        description: The trip's day in `travel_days`.
      - name: trip_id
        description: The trip's id within the person, as text.
      - name: person_trips
        description: The trips in a year that this one stands for.
      - name: person_miles
        description: Their miles; 0 if its length is unknown.
      - name: vehicle_trips
        description: As `person_trips` if the person drove, else 0. Null without `is_driving`.
      - name: vehicle_miles
        description: As `person_miles` if the person drove, else 0. Null without `is_driving`.
      - name: method
        description: '{{ doc("travel_method") }}'
      - name: days
        description: 7, or 5 if the survey has only weekdays, whose year the sums are then of.
      - name: warning
        description: Null if all is well; else a few words for each doubt about these sums.
      - name: trip_no
        description: The trip's place in the survey, from 0.
