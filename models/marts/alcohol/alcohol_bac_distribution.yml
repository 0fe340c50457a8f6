models:
  - name: alcohol_bac_distribution
    description: >-
      One row per population, source and BAC that occurs: the share of people with exactly that BAC,
      pooled over imputations.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            may_be_empty: ref('int_alcohol__bac_counts')
            columns: [year, area, method, population, source, bac]
      - every_row:
          arguments:
            may_be_empty: ref('int_alcohol__bac_counts')
            conditions:
              - bac between 0 and 94 and count > 0
              - low <= share and share <= high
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
      - name: source
        data_type: varchar
        description: >-
          `tested` (people with a result), `imputed` (those without) or `all`.
      - name: bac
        data_type: tinyint
        description: BAC in hundredths of g/dL, 0 to 94.
      - name: total
        data_type: bigint
        description: The people of the population and source.
      - name: count
        data_type: double
        description: >-
          How many have this BAC: the mean over imputations.
      - name: share
        data_type: double
        description: >-
          `count` over `total`. The shares of one source add to 1.
      - name: se
        data_type: double
        description: '{{ doc("alcohol_se") }}'
      - name: low
        data_type: double
        description: '{{ doc("alcohol_low") }}'
      - name: high
        data_type: double
        description: '{{ doc("alcohol_high") }}'
      - name: wilson_low
        data_type: double
        description: '{{ doc("alcohol_wilson_low") }}'
      - name: wilson_high
        data_type: double
        description: '{{ doc("alcohol_wilson_high") }}'
      - name: is_reliable
        data_type: boolean
        description: '{{ doc("alcohol_is_reliable") }}'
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
      - name: count_low
        data_type: double
        description: '{{ doc("alcohol_count_low") }}'
      - name: count_high
        data_type: double
        description: '{{ doc("alcohol_count_high") }}'

unit_tests:
  - name: an_imputation_without_a_value_counts_as_zero
    model: alcohol_bac_distribution
    given:
      - input: ref('int_alcohol__bac_counts')
        format: csv
        rows: |
          year,area,method,population,source,imputation,bac,people
          2001,US,glom,drivers,all,1,0,2
          2001,US,glom,drivers,all,2,0,1
          2001,US,glom,drivers,all,2,9,1
      - input: ref('int_alcohol__methods')
        format: csv
        rows: |
          year,area,state,method
          2001,US,all,glom
    expect:
      format: csv
      rows: |
        bac,count,share
        0,1.5,0.75
        9,0.5,0.25
