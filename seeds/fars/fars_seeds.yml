seeds:
  - name: fars_codes
    description: >-
      What each range of FARS codes means in each range of years, from NHTSA's FARS Analytic
      Reference Guide and its yearly code lists. The greatest `last_year` is the latest year known;
      later years are read with its codes. In `body_typ`, `pickup` includes other light trucks, and
      `truck` is of unknown size: `tow_veh` then gives the class.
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
