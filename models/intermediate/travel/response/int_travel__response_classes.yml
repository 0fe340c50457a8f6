models:
  - name: int_travel__response_classes
    description: >-
      One row per covariate of the frame and category or quintile, with its addresses and
      respondents. A covariate is `continuous` if it has more than ten different numbers, else
      an `identifier` if it has more than a hundred values, else `categorical`.

unit_tests:
  - name: a_number_is_classed_by_its_quintiles
    model: int_travel__response_classes
    overrides:
      macros:
        columns_of: (select 'age' as column_name, 'BIGINT' as data_type)
    given:
      - input: ref('stg_survey__sample')
        format: sql
        rows: |
          select range as age, if(range < 5, 'respondent', 'unknown') as disposition, null as mail_date
          from range(1, 16)
    expect:
      format: csv
      rows: |
        category,addresses,respondents
        1 to 3,3,3
        4 to 6,3,1
        7 to 9,3,0
        10 to 12,3,0
        13 to 15,3,0
