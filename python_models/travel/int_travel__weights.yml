models:
  - name: int_travel__weights
    description: >-
      One row per household, person or diarist and set of days that it is in, with its weight after raking
      and after trimming, and what trimming did. `cap_factor` is over 1 where caps had to be raised.
      `untrimmed_weight` is what a person would have with no trimming at either level. The first
      row of a level and set of days has the `steps` of its raking.
    config:
      meta:
        settings:
          [days, trim_iqr_multiple, trim_rerake, trim_loosen_cap, trim_person_days,
           zero_trip_margins, calibration, weight_bounds]
