models:
  - name: int_alcohol__involved_people
    description: One row per person in a fatal crash, with the categories of the vehicle and crash.
    config:
      materialized: ephemeral
