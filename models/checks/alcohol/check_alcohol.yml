models:
  - name: check_alcohol__breakdowns
    description: Has no rows. It stops the build if a breakdown names a column that records lack.

  - name: check_alcohol__codes
    description: Notes on codes that the seed `fars_codes` lacks, and on years later than it.

  - name: check_alcohol__years
    description: Notes on years that lack states or police reports of drinking.

  - name: check_alcohol__records
    description: Notes on crashes and people that one method or both leave out or treat specially.

  - name: check_alcohol__notes
    description: Every note on the FARS input and its regressions.
