models:
  - name: alcohol_bac_summary
    description: >-
      One row per population and statistic of the BAC of those who drank (.01+), in hundredths of
      g/dL, pooled over imputations.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            may_be_empty: ref('int_alcohol__bac_counts')
            columns: [year, area, method, population, statistic]
      - every_row:
          arguments:
            may_be_empty: ref('int_alcohol__bac_counts')
            conditions:
              - se is null or low <= estimate and estimate <= high
              - not is_reliable or estimate is not null
    columns:
      - name: year
        data_type: integer
        description: '{{ doc("alcohol_year") }}'
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: method
        data_type: varchar
        description: '{{ doc("alcohol_method") }}'
      - name: population
        data_type: varchar
        description: '{{ doc("alcohol_person_population") }}'
      - name: statistic
        data_type: varchar
        description: >-
          `mean`, `median` or `sd`.
      - name: drinkers
        data_type: double
        description: >-
          The people at .01+: the mean over imputations.
      - name: estimate
        data_type: double
        description: >-
          The statistic: its mean over imputations. Null if an imputation has too few drinkers.
      - name: se
        data_type: double
        description: '{{ doc("alcohol_se") }}'
      - name: low
        data_type: double
        description: '{{ doc("alcohol_low") }}'
      - name: high
        data_type: double
        description: '{{ doc("alcohol_high") }}'
      - name: df
        data_type: double
        description: '{{ doc("alcohol_df") }}'
      - name: imputation_se
        data_type: double
        description: '{{ doc("alcohol_imputation_se") }}'
      - name: is_reliable
        data_type: boolean
        description: False with fewer than 30 drinkers, where the interval is too narrow.
      - name: lacks_police_drinking
        data_type: boolean
        description: '{{ doc("alcohol_lacks_police_drinking") }}'
      - name: is_preferred
        data_type: boolean
        description: '{{ doc("alcohol_is_preferred") }}'
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'

unit_tests:
  - name: the_mean_and_median_are_of_drinkers_alone
    model: alcohol_bac_summary
    given:
      - input: ref('int_alcohol__bac_counts')
        format: csv
        rows: |
          year,area,method,population,source,imputation,bac,people
          2001,US,glom,drivers,all,1,0,5
          2001,US,glom,drivers,all,1,10,3
          2001,US,glom,drivers,all,1,18,1
          2001,US,glom,drivers,all,2,10,3
          2001,US,glom,drivers,all,2,18,1
      - input: ref('int_alcohol__methods')
        format: csv
        rows: |
          year,area,state,method
          2001,US,all,glom
    expect:
      format: csv
      rows: |
        statistic,drinkers,estimate
        mean,4,12
        median,4,10
        sd,4,4
