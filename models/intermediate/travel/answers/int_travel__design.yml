models:
  - name: int_travel__design
    description: >-
      One row. `has_days` says whether diaries have days of their own, in place of their household's
      one. Days and trips then follow the weight of a `diarist`: a person with a complete day.
      `our_days` and `their_days` are 5 if the computed or the published weights are of weekdays alone,
      2 if of weekends, and otherwise 7.
