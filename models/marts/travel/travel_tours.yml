models:
  - name: travel_tours
    description: >-
      One row per journey from home back to home; empty unless purposes say where home is
      (`home_purposes`). Its weights are the mean of its trips'. A coded purpose or mode has its
      label beside it.
    config:
      post_hook: "{{ describe_survey_columns() }}"
    data_tests:
      - grain:
          arguments:
            columns: [household_id, person_id, tour_id]
            may_be_empty: true
    columns:
      - name: household_id
        description: '{{ doc("travel_household_id") }}'
      - name: person_id
        description: '{{ doc("travel_person_id") }}'
      - name: day_id
        description: The day in `travel_days`.
      - name: tour_id
        description: The tour's number within the person, as text. Its trips have it too.
      - name: purpose
        description: >-
          That of its first work stop; else of its longest stay or, without times, its farthest stop.
      - name: mode
        description: Its trips' highest mode in `mode_order`, or else that of its longest trip.
      - name: trips
        description: Its rows in `travel_trips`.
      - name: miles
        description: Its trips' miles; null if any is unknown.
      - name: is_complete
        description: False if the day starts or ends away from home, so that part of the tour is missing.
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
