models:
  - name: int_alcohol__groups
    description: >-
      One row per group of a breakdown, such as male drivers, with the `kinds` of record in
      `int_alcohol__indicators` that make it up. They are numbered in the order in which they are
      listed.

unit_tests:
  - name: a_driver_counts_under_each_kind_of_prior_record
    model: int_alcohol__groups
    given:
      - input: ref('int_alcohol__indicators')
        format: csv
        rows: |
          split_no,categories
          1,crash+dwi
          1,dwi
          1,none
      - input: ref('config_alcohol__breakdowns')
        format: csv
        rows: |
          subject,population,breakdown,parts,split,split_no
          estimates,drivers,prior_record,[prior_record],[prior_record],1
    expect:
      format: csv
      rows: |
        category,kinds
        crash,[crash+dwi]
        dwi,"[crash+dwi,dwi]"
        none,[none]
