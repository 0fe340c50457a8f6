models:
  - name: int_risk__survey_warning
    description: One row, with the warning on the survey's miles, or null.
    config:
      materialized: ephemeral
