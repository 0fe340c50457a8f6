models:
  - name: int_travel__response_statistics
    description: One row per covariate, with Pearson's chi-square against response.

unit_tests:
  - name: chi_square_of_a_two_by_two_table
    description: >-
      Each of the four cells is 2 from its expected 4.
    model: int_travel__response_statistics
    given:
      - input: ref('int_travel__response_classes')
        format: csv
        rows: |
          variable,kind,position,addresses,respondents
          age,continuous,1,8,2
          age,continuous,2,8,6
    expect:
      format: csv
      rows: |
        chi_square,df,direction
        4,1,rising
