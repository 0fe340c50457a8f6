models:
  - name: int_travel__approximate_errors
    description: One row per figure that the plan's shortcut applies to, with that error.

unit_tests:
  - name: the_shortcut_for_a_share_of_one_half
    description: >-
      p (1 - p) / (n - 1) x (N - n) / N = 1/4 x 6/8, and equal weights have a UWE of 1.
    model: int_travel__approximate_errors
    given:
      - input: ref('int_travel__group_values')
        format: csv
        rows: |
          table_no,is_mean,weight,value
          1,true,4,1
          1,true,4,0
      - input: ref('int_travel__tables')
        format: csv
        rows: |
          table_no,is_mean,unit
          1,true,person
    expect:
      format: csv
      rows: |
        simple_variance,uwe
        0.1875,1
