models:
  - name: int_alcohol__records
    description: >-
      One row per population and crash or person in it, with its weight, its BACs by each method,
      and its `categories` in that population's breakdowns.
    config:
      materialized: ephemeral
