seeds:
  - name: fars_codes
    description: >-
      What each range of FARS codes means in each range of years, from NHTSA's FARS Analytic
      Reference Guide and its yearly code lists. The greatest `last_year` is the latest year known;
      later years are read with its codes. In `body_typ`, `pickup` includes other light trucks, and
      `truck` is of unknown size: `tow_veh` then gives the class. In `prev_acc`, `not_kept` means
      that the record holds no count of crashes; the driver's other counts are known.
    config:
      column_types:
        variable: varchar
        first_year: integer
        last_year: integer
        first_code: integer
        last_code: integer
        meaning: varchar

  - name: fars_crash_codes
    description: >-
      The codes that mean rural, urban, speeding or unknown if speeding in each range of years, by
      NHTSA's definitions in its FARS Analytical User's Manual. Any other code means none of them. A blank `last_year` has
      no end.
    config:
      column_types:
        variable: varchar
        first_year: integer
        last_year: integer
        first_code: integer
        last_code: integer
        meaning: varchar

  - name: fars_states
    description: FARS's state codes. They are FIPS codes, except that Puerto Rico is 43.
    config:
      column_types: {fips: integer, state: varchar, state_name: varchar}

  - name: fars_counties
    description: >-
      The US Census Bureau's counties of 2020 (co-est2020-alldata), without the word County, Parish
      or the like, and the codes that it has retired since 1980. One that was renamed or merged has
      the `current_fips` that it counts under. One that was split keeps its code and name.
    config:
      column_types: {county_fips: varchar, county_name: varchar, current_fips: varchar}

  - name: fars_state_sizes
    description: >-
      A floor under each state's fatal crashes in a year, for the checks: its fewest in NHTSA's
      files of 1982 to 2001, 2016, 2018 and 2020 (Puerto Rico's of 1982 to 2015), rounded down to two
      digits.
    config:
      column_types: {state: varchar, fewest_crashes: integer}

  - name: fars_numbers
    description: >-
      The FARS columns of numbers, with the values that are numbers. Any other value is a code, such
      as 9999 for an unknown `mod_year` or 0 for no speed limit, and is null in the record marts. The
      counts and test results of `fars_codes` are numbers too. A blank `last_year` has no end.
    config:
      column_types:
        variable: varchar
        first_year: integer
        last_year: integer
        lowest: integer
        highest: integer

  - name: fars_local_columns
    description: FARS columns whose values name a place only together with its state.
    config:
      column_types: {column_name: varchar}

  - name: fars_limits
    description: >-
      One row per measure of `check_alcohol__shares`. It is out of bounds if it is under `least` or
      over `most`, by more than `slack` binomial standard deviations and two records. Its `code` is
      a row of the seed `warnings`, and `affects` says which figures it puts in doubt: all
      (`records`), those with a BAC (`bacs`), `ours` or `published`. `real_range` is the range in 52
      years of files, and then in their 1,202 state-years: the nation of 1982 to 2001, 2016, 2018
      and 2020, Virginia 2021, and Puerto Rico to 2015.
    config:
      column_types: {least: 'decimal(5, 3)', most: 'decimal(5, 3)', slack: integer}
