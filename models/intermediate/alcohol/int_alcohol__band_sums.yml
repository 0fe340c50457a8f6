models:
  - name: int_alcohol__band_sums
    description: >-
      One row per year, area, method, group and band. `band_weights` has the weight in the band in
      each imputation, and `band_squares` the sum of the squared weights. The totals are the same in
      all.

unit_tests:
  - name: the_reports_fpc_spc_and_tpc_in_each_imputation
    description: >-
      Three crashes of one death, one of them without a driver, and one of two deaths.
    model: int_alcohol__band_sums
    given:
      - input: ref('int_alcohol__indicators')
        format: csv
        rows: |
          year,area,method,split_no,categories,weight,threshold,records,untested,banded,at_or_over
          2001,US,glom,1,VA,1,1,3,0,2,"[2,1]"
          2001,US,glom,1,VA,1,10,3,0,2,"[1,0]"
          2001,US,glom,1,VA,2,1,1,1,1,"[1,0]"
          2001,US,glom,1,VA,2,10,1,1,1,"[1,0]"
      - input: ref('int_alcohol__groups')
        format: csv
        rows: |
          group_no,subject,split_no,kinds
          1,estimates,1,[VA]
      - input: ref('config_alcohol__bands')
        format: csv
        rows: |
          subject,band,low,high,is_open
          estimates,.00,0,0,false
          estimates,.01-.09,1,9,false
          estimates,.10+,10,94,true
    expect:
      format: csv
      rows: |
        band,total_weight,total_squares,untested_weight,band_weights,band_squares
        .00,5,7,2,"[0,3]","[0,5]"
        .01-.09,5,7,2,"[1,1]","[1,1]"
        .10+,5,7,2,"[3,0]","[5,0]"
