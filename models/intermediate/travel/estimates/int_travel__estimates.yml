models:
  - name: int_travel__measure_values
    description: >-
      One row per measure and record of its level. `value` is null where the record does not count.
    config:
      meta:
        batches: {by: record_no, of: int_travel__records, rows: 1000000}

  - name: int_travel__measures
    description: One row per measure, with the `fault` that keeps this survey from giving it, if any.

  - name: int_travel__daily_values
    description: One row per measure per person-day, method, set of days and diary day.
    config:
      meta:
        batches: {by: day_no, of: stg_survey__trips, rows: 1000000}

  - name: int_travel__weighted_values
    description: One row per measure, method, set of days and record or day, with weight and value.
    config:
      materialized: view

  - name: int_travel__breakdowns
    description: One row per level and breakdown whose columns its records have.

  - name: int_travel__profiles
    description: One row per record, with its categories in every column of its level's breakdowns.
    config:
      meta:
        batches: {by: record_no, of: int_travel__answers, rows: 8000000}

  - name: int_travel__groups
    description: One row per group of a breakdown, such as trips by bus, with the profiles in it.

  - name: int_travel__memberships
    description: One row per record, with its group in each breakdown, in their alphabetical order.

  - name: int_travel__tables
    description: One row per measure and breakdown to estimate.

  - name: int_travel__group_values
    description: The rows of `int_travel__weighted_values`, once for each breakdown, with their group.
    config:
      materialized: view

  - name: int_travel__clusters
    description: One row per household, with its variance stratum and that stratum's population.

  - name: int_travel__taylor_estimates
    description: One row per table, group, method and set of days, with its Taylor error and interval.
    config:
      meta:
        settings: [confidence, lone_cluster, finite_population]
        batches: &by_table {by: table_no, of: int_travel__tables, size: records, rows: 2000000}

  - name: int_travel__approximate_errors
    description: The same figures' errors by the plan's shortcut, where it applies.

  - name: int_travel__replicate_errors
    description: The same figures' errors from the bootstrap replicates, if there are any.
    config:
      meta:
        batches: *by_table
