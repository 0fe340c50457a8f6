seeds:
  - name: survey_defaults
    description: >-
      For each layout of survey, the settings that are null by default. The NHTS's are those of
      FHWA's 2022 weighting plan. `fact_labels` are the agency's columns that go, as labels if they have any, into
      `travel_trip_facts`. Names are separated by spaces.

  - name: usual_measures
    description: >-
      The measures of any survey that has their columns: a count of records or the sum of a column,
      over those whose `flag` says yes, and optionally `per` record or person-day.

  - name: column_roles
    description: >-
      Names by which the checks know what a column of a user's survey holds, such as a person's
      number of trips. Each `pattern` is a regular expression. No figure is computed from these.
