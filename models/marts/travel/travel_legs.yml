models:
  - name: travel_legs
    description: >-
      One row per leg of a linked trip, with its columns as they were delivered; empty unless trips
      were linked. Count boardings here, and trips in `travel_trips`.
    config:
      post_hook: "{{ describe_survey_columns() }}"
    data_tests:
      - grain:
          arguments:
            columns: [household_id, person_id, day_id, trip_id, leg_id]
            may_be_empty: true
    columns:
      - name: household_id
        description: '{{ doc("travel_household_id") }}'
      - name: person_id
        description: '{{ doc("travel_person_id") }}'
      - name: day_id
        description: The day in `travel_days`.
      - name: trip_id
        description: The leg's linked trip in `travel_trips`.
      - name: leg_id
        description: The leg's id, as text.
      - name: miles
        description: The leg's length; null if unknown.
      - name: weight
        description: '{{ doc("travel_weight") }}'
      - name: weight_5day
        description: '{{ doc("travel_weight_5day") }}'
      - name: weight_2day
        description: '{{ doc("travel_weight_2day") }}'
      - name: published_weight
        description: '{{ doc("travel_published_weight") }}'
      - name: published_weight_5day
        description: '{{ doc("travel_published_weight") }}'
      - name: published_weight_2day
        description: '{{ doc("travel_published_weight") }}'
      - name: replicate_weights
        description: '{{ doc("travel_replicate_weights") }}'
      - name: replicate_weights_5day
        description: '{{ doc("travel_replicate_weights") }}'
      - name: replicate_weights_2day
        description: '{{ doc("travel_replicate_weights") }}'
      - name: published_replicate_weights
        description: '{{ doc("travel_published_replicate_weights") }}'
      - name: preferred_weight
        description: '{{ doc("travel_preferred_weight") }}'
      - name: preferred_weight_5day
        description: '{{ doc("travel_preferred_weight") }}'
      - name: preferred_weight_2day
        description: '{{ doc("travel_preferred_weight") }}'
