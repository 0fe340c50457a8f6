models:
  - name: int_alcohol__county_shares
    description: >-
      One row per county, and `all` for its state: the raw share of deaths with a driver at .08+,
      over the state's last five years.

unit_tests:
  - name: years_of_two_and_of_ten_imputations_each_count_as_they_do_alone
    description: >-
      2 x 2/10 + 1/2 = 0.9.
    model: int_alcohol__county_shares
    overrides:
      vars: {imputations: 2}
    given:
      - input: ref('alcohol_crashes')
        format: csv
        rows: |
          year,area,state,county_fips,fatalities,preferred_driver_bacs
          2020,US,OH,39001,2,"[9,0,0,0,0,0,0,0,0,9]"
          2021,US,OH,39001,1,"[0,9]"
      - input: ref('int_alcohol__methods')
        format: csv
        rows: |
          year,area,state,method,is_headline
          2020,US,OH,published,true
          2021,US,OH,glom,true
    expect:
      format: csv
      rows: |
        county,years,method,total,count
        39001,2,glom+published,3,0.9
        all,2,glom+published,3,0.9
