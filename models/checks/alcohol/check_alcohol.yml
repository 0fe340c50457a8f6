models:
  - name: check_alcohol__tallies
    description: One row per year, area and state, with the counts that the checks compare.

  - name: check_alcohol__shares
    description: >-
      One row per year, area, state (or `all`) and measure of `check_alcohol__limits`: how many were
      `found`, of what `total`.

  - name: check_alcohol__limits
    description: >-
      One row per measure, with its bounds and its words. `affects` says which figures a fault puts
      in doubt: all (`records`), those with a BAC (`bacs`), `ours` or `published`.

  - name: check_alcohol__findings
    description: One row per measure that is out of bounds, in a state or in a whole year (`all`).

  - name: check_alcohol__input
    description: >-
      One warning per measure that is out of bounds. It stops the build for those that need the
      setting `accept`.

  - name: check_alcohol__months
    description: One row per state and year that lacks months, with their numbers.

  - name: check_alcohol__doubts
    description: >-
      One row per doubt about a state or a whole year, in the few words of a `warning`.
      `affects` is as in `check_alcohol__limits`; or `imputed` (`ours`, but not the forecast),
      `borrowed` (`glom` alone) or `forecast`.

  - name: check_alcohol__breakdowns
    description: Has no rows. It stops the build if a breakdown names a column that records lack.

  - name: check_alcohol__subject
    description: >-
      Has no rows. It stops the build if the setting `state`, `year_status` or `reference_years`
      names what the files lack, or a reference year lacks police reports of drinking.

  - name: check_alcohol__covariates
    description: Has no rows. It stops the build if `imputation_covariates` names an unfit column.

  - name: check_alcohol__few_tests
    description: >-
      One row per year, area and class of people whose imputation, with any reference years, has too
      few tests to go by.

  - name: check_alcohol__unmodelled
    description: One row per population and breakdown by columns that the imputation does not know.

  - name: check_alcohol__imputation
    description: The notes on too few tests, on reference years, and on those breakdowns.

  - name: check_alcohol__ready
    description: Makes the imputation wait for every check that can stop the build.
    config:
      meta: {is_gate: true}

  - name: check_alcohol__codes
    description: Notes on codes that the seed `fars_codes` lacks, and on years later than it.

  - name: check_alcohol__years
    description: >-
      Notes on years that lack states, months, people, NHTSA's imputations or police reports of
      drinking. It stops the build for a year that lacks both of the last two.

  - name: check_alcohol__records
    description: Notes on crashes and people that one method or both leave out or treat specially.

  - name: check_alcohol__notes
    description: Every note on the FARS input and its regressions.

  - name: check_alcohol__words
    description: >-
      One note per column of the record marts that some years or crashes lack. One about whole years
      has a `label`, which is the warning on a query of that column.

unit_tests:
  - name: a_fault_is_the_years_only_if_most_states_share_it
    description: >-
      Of 100, a bound of 50% and one standard deviation allow 50 + 5 + 2. Of 300, they allow 160.
    model: check_alcohol__findings
    given:
      - input: ref('check_alcohol__shares')
        format: csv
        rows: |
          year,area,state,measure,found,total
          2000,US,DC,odd,40,100
          2000,US,MD,odd,40,100
          2000,US,VA,odd,100,100
          2000,US,all,odd,180,300
          2001,US,DC,odd,50,100
          2001,US,MD,odd,57,100
          2001,US,VA,odd,58,100
          2001,US,all,odd,165,300
          2002,US,MD,odd,57,100
          2002,US,all,odd,57,100
      - input: ref('check_alcohol__limits')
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
