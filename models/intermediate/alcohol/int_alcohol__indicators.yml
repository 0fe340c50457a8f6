models:
  - name: int_alcohol__indicators
    description: >-
      One row per year, area, method, kind of record and threshold. `at_or_over` has, for each
      imputation, how many of its `records` have a BAC at or over the threshold; the 1986 method has
      one sum of chances. A kind is a `split_no` of `config_alcohol__breakdowns`, the `categories`
      in that split's columns, and a `weight`. Records that are not `banded` are deaths in a crash
      without a driver.

unit_tests:
  - name: crashes_of_three_deaths_in_two_imputations_and_one_without_a_driver
    model: int_alcohol__indicators
    given:
      - input: ref('int_alcohol__records')
        format: sql
        rows: |
          select 2001 as year, 'US' as area, 1 as split_no, 'VA' as categories, 3 as weight, *
          from (values
              ('glom', true, true, [0, 12], 0.5, 0.25), ('glom', true, false, [9, 8], 1, 0),
              ('glom', false, false, [0, 0], 0, 0)
          ) as crashes (method, has_band, is_untested, bacs, chance_01, chance_10)
      - input: ref('int_alcohol__sheet_records')
        format: sql
        rows: |
          select 0 as year where false
      - input: ref('config_alcohol__breakdowns')
        format: csv
        rows: |
          subject,split_no
          estimates,1
      - input: ref('config_alcohol__bands')
        format: csv
        rows: |
          subject,low,is_open
          estimates,8,true
          estimates,10,true
    expect:
      format: csv
      rows: |
        method,weight,threshold,records,untested,banded,at_or_over
        glom,3,8,3,1,2,"[1,2]"
        glom,3,10,3,1,2,"[0,1]"
        discriminant,3,1,3,1,2,[1.5]
        discriminant,3,10,3,1,2,[0.25]
