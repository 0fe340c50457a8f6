models:
  - name: int_risk__trips
    description: >-
      One row per NHTS trip by a mode that FARS has too, with its preferred 7-day weight. Empty for
      any other survey.

  - name: int_risk__miles
    description: The denominators. One row per kind of miles, year and group, with its error.
    config:
      meta:
        settings: [confidence, lone_cluster, finite_population]

  - name: int_risk__counts
    description: >-
      The numerators, for the years that have miles. One row per measure, year and group, pooled over
      the preferred imputations.
    config:
      meta:
        settings: [confidence]

  - name: int_risk__pairs
    description: One row per rate, with its count and its miles side by side.
