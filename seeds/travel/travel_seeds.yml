seeds:
  - name: survey_defaults
    description: >-
      For each layout of survey, the settings that are null by default. The NHTS's are those of
      FHWA's 2022 weighting plan. Margins are separated by spaces.

  - name: usual_measures
    description: >-
      The measures of any survey that has their columns: a count of records or the sum of a column,
      over those whose `flag` says yes, and optionally `per` record or person-day.
