models:
  - name: int_travel__answers
    description: >-
      One row per record and column in use, inherited ones too, with gaps filled by the hot deck.

unit_tests:
  - name: a_person_inherits_their_households_filled_answer
    model: int_travel__answers
    given:
      - input: ref('int_travel__given_answers')
        format: csv
        rows: |
          level,column_name,record_no,value
          household,income,0,high
          household,income,1,
      - input: ref('int_travel__donors')
        format: csv
        rows: |
          level,column_name,record_no,donor_no
          household,income,1,0
      - input: ref('int_travel__columns')
        format: csv
        rows: |
          level,column_name,home_level
          person,income,household
      - input: ref('int_travel__records')
        format: csv
        rows: |
          level,record_no,household_no
          person,5,1
    expect:
      format: csv
      rows: |
        level,record_no,value
        household,0,high
        household,1,high
        person,5,high
