models:
  - name: travel_trips
    description: >-
      One row per trip, with its weights; empty for a survey without trips. The survey's other
      columns are kept too. Where purposes say where home is, `trip_class` is `hbw` (home-based work),
      `hbo` (home-based other) or `nhb` (not home-based), and `tour_id` is the trip's tour. A linked
      trip has its number of `legs`, and its `driven_legs` and `driven_miles`.
    config:
      post_hook: "{{ describe_survey_columns() }}"
    data_tests:
      - has_parent:
          arguments:
            parent: ref('travel_people')
            columns: [household_id, person_id]
      - grain:
          arguments:
            columns: [household_id, person_id, day_id, trip_id]
            may_be_empty: true
    columns:
      - name: household_id
        description: '{{ doc("travel_household_id") }}'
      - name: person_id
        description: '{{ doc("travel_person_id") }}'
      - name: trip_id
        description: The trip's id within the person, as text.
      - name: day_id
        description: The trip's day in `travel_days`.
      - name: miles
        description: The trip's length; null if unknown.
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
