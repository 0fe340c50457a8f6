models:
  - name: alcohol_fatality_roles
    description: >-
      One row per year, method, limit and role: who died in the crashes whose highest BAC is at or
      over the limit (DOT HS 809 403, Table 2). The five shares add to 1.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [year, area, method, band, role]
            may_be_empty: true
      - every_row:
          arguments:
            may_be_empty: true
            conditions:
              - count between 0 and total + 1e-9
              - share is null or method = 'discriminant' or low <= share and share <= high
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
      - name: band
        data_type: varchar
        description: >-
          The limit that "intoxicated" means: `.01+`, or a threshold such as `.10+`.
      - name: role
        data_type: varchar
        description: >-
          `intoxicated_driver`, `nonintoxicated_driver`, `passenger` (any other occupant of a
          vehicle in transport), `intoxicated_nonoccupant` or `nonintoxicated_nonoccupant`. As at
          NHTSA, the last includes people in parked vehicles.
      - name: total
        data_type: double
        description: >-
          Deaths in such crashes: the mean over imputations.
      - name: count
        data_type: double
        description: >-
          Those of the role: the mean over imputations.
      - name: share
        data_type: double
        description: >-
          The mean of the imputations' shares, 0 to 1; null if one of them has no such crash.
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
      - name: wilson_low
        data_type: double
        description: '{{ doc("alcohol_wilson_low") }}'
      - name: wilson_high
        data_type: double
        description: '{{ doc("alcohol_wilson_high") }}'
      - name: is_reliable
        data_type: boolean
        description: '{{ doc("alcohol_is_reliable") }}'
      - name: imputation_se
        data_type: double
        description: '{{ doc("alcohol_imputation_se") }}'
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
  - name: a_share_is_the_mean_of_the_imputations_shares
    model: alcohol_fatality_roles
    given:
      - input: ref('int_alcohol__role_sums')
        format: csv
        rows: |
          year,area,state,method,subject,imputation,total,count,total_squares,ratio,variance
          2001,US,all,glom,estimates,1,4,1,4,0.25,0
          2001,US,all,glom,estimates,2,8,6,8,0.75,0
      - input: ref('int_alcohol__methods')
        format: csv
        rows: |
          year,area,state,method
          2001,US,all,glom
    expect:
      format: csv
      rows: |
        total,count,share
        6,3.5,0.5
