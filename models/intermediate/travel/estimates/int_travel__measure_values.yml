models:
  - name: int_travel__measure_values
    description: >-
      One row per measure and record of its level. `value` is null where the record does not count;
      `given_value` is what it would be without the hot deck.

unit_tests:
  - name: a_blank_answer_is_neither_a_match_nor_a_miss
    model: int_travel__measure_values
    given:
      - input: ref('config_travel__measures')
        format: csv
        rows: |
          measure_no,level,per
          1,trip,record
      - input: ref('config_travel__measure_columns')
        format: csv
        rows: |
          measure_no,level,column_name,role,wanted_values
          1,trip,mode,where,[walk]
      - input: ref('int_travel__columns')
        format: csv
        rows: |
          level,column_name
          trip,mode
      - input: ref('int_travel__values')
        format: csv
        rows: |
          column_name,value,spellings,is_missing,is_no_answer
          mode,walk,[walk],false,false
          mode,bus,[bus],false,false
          mode,refused,[refused],true,false
      - input: ref('int_travel__answers')
        format: csv
        rows: |
          level,column_name,record_no,value,is_imputed
          trip,mode,0,walk,false
          trip,mode,1,bus,true
          trip,mode,2,refused,false
      - input: ref('int_travel__records')
        format: csv
        rows: |
          level,record_no
          trip,0
          trip,1
          trip,2
    expect:
      format: csv
      rows: |
        record_no,value,given_value
        0,1,1
        1,0,
        2,,
