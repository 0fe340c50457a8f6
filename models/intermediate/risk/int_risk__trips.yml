models:
  - name: int_risk__trips
    description: >-
      One row per NHTS trip by a mode that FARS has too, with its preferred 7-day weight. Empty for
      any other survey.
    config:
      materialized: ephemeral
