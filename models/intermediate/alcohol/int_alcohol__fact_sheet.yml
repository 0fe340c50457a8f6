models:
  - name: int_alcohol__fact_sheet
    description: The rows of `alcohol_fact_sheet`, and those of each area's states together.
    config:
      materialized: ephemeral
