models:
  - name: int_travel__measure_values
    description: >-
      One row per measure and record of its level. `value` is null where the record does not count.
    config:
      meta:
        batches: {by: record_no, of: int_travel__records, rows: 1000000}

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
          column_name,value,plain_value,is_missing
          mode,walk,walk,false
          mode,bus,bus,false
          mode,refused,refused,true
      - input: ref('int_travel__answers')
        format: csv
        rows: |
          level,column_name,record_no,value
          trip,mode,0,walk
          trip,mode,1,bus
          trip,mode,2,refused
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
        record_no,value
        0,1
        1,0
        2,
