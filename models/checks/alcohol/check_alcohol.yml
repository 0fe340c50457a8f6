# A check is an ephemeral model whose rows have a `code` of the seed `warnings`, as the macro `worded`
# describes. `check_alcohol__ready` reads those that can stop the build, and `check_alcohol__notes`
# those that leave a note.
models:
  - name: check_alcohol__ready
    description: Stops the build before the imputation, with every problem that the checks find.
    config:
      meta: {is_gate: true}

  - name: check_alcohol__notes
    description: Every note on the FARS input and its regressions.

  - name: check_alcohol__tallies
    description: One row per year, area and state, with the counts that the checks compare.

  - name: check_alcohol__findings
    description: One row per measure that is out of bounds, in a state or in a whole year (`all`).

  - name: check_alcohol__shares
    description: >-
      One row per year, area, state (or `all`) and measure of the seed `fars_limits`: how many were
      `found`, of what `total`.
    config:
      materialized: ephemeral

  - name: check_alcohol__months
    description: One row per state and year that lacks months, with their numbers.
    config:
      materialized: ephemeral

  - name: check_alcohol__few_tests
    description: >-
      One row per year, area and class of people whose imputation, with any reference years, has too
      few tests to go by.
    config:
      materialized: ephemeral

  - name: check_alcohol__unmodelled
    description: One row per population and breakdown by columns that the imputation does not know.
    config:
      materialized: ephemeral

  - name: check_alcohol__doubts
    description: >-
      One row per warning on the figures of a state or a whole year, with its `label`. `affects` is
      as in the seed `fars_limits`; or `imputed` (`glom` and the 1986 method), `borrowed` (`glom`
      alone), `emulated`, or `forecast` (`emulated` and its back-tests).
    config:
      materialized: ephemeral

  - name: check_alcohol__input
    description: A check of the measures that are out of bounds.
    config:
      materialized: ephemeral

  - name: check_alcohol__police
    description: A check of the years that lack police reports of drinking.
    config:
      materialized: ephemeral

  - name: check_alcohol__breakdowns
    description: A check that each breakdown names columns that its records have.
    config:
      materialized: ephemeral

  - name: check_alcohol__covariates
    description: A check that the setting `imputation_covariates` names fit columns.
    config:
      materialized: ephemeral

  - name: check_alcohol__subject
    description: >-
      A check that the files have what the settings `state`, `year_status` and `reference_years`
      name, and that each reference year has police reports of drinking.
    config:
      materialized: ephemeral

  - name: check_alcohol__codes
    description: >-
      A check of codes that the seed `fars_codes` lacks, of years later than it, and of codes in
      place of numbers.
    config:
      materialized: ephemeral

  - name: check_alcohol__years
    description: A check of years that lack states, months, people or NHTSA's imputations.
    config:
      materialized: ephemeral

  - name: check_alcohol__records
    description: A check of crashes and people that one method or both leave out or treat specially.
    config:
      materialized: ephemeral

  - name: check_alcohol__imputation
    description: A check of too few tests, of the reference years, and of unmodeled breakdowns.
    config:
      materialized: ephemeral

  - name: check_alcohol__words
    description: A check of the record marts' columns that some years or crashes lack.
    config:
      materialized: ephemeral

unit_tests:
  - name: a_fault_is_the_years_only_if_most_states_share_it
    description: >-
      Of 100, a bound of 50% and one standard deviation allow 50 + 5 + 2. Of 300, they allow 160.
    model: check_alcohol__findings
    given:
      - input: ref('check_alcohol__shares')
        format: sql
        rows: |
          select 'US' as area, 'odd' as measure, *
          from (values
              (2000, 'DC', 40, 100), (2000, 'MD', 40, 100), (2000, 'VA', 100, 100), (2000, 'all', 180, 300),
              (2001, 'DC', 50, 100), (2001, 'MD', 57, 100), (2001, 'VA', 58, 100), (2001, 'all', 165, 300),
              (2002, 'MD', 57, 100), (2002, 'all', 57, 100)
          ) as shares (year, state, found, total)
      - input: ref('fars_limits')
        format: csv
        rows: |
          measure,least,most,slack,is_by_state
          odd,0,0.5,1,true
    expect:
      format: csv
      rows: |
        year,state
        2000,VA
        2001,all
