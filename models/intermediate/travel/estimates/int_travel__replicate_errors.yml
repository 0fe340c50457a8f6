models:
  - name: int_travel__replicate_errors
    description: One row per figure whose weights have replicates, with its error from them.
    config:
      meta:
        # A figure takes room for its records, and for each of its replicates.
          # Unlike arithmetic on them, a list of columns is filtered before the joins.
          by: "[table_no, group_no]"
          of: int_travel__taylor_estimates
          size: "n + if(method = 'published', 200, {{ var('replicates', 0) | int }})"
          rows: 2000000

unit_tests:
  - name: replicates_are_measured_from_the_full_sample
    model: int_travel__replicate_errors
    overrides:
      vars: {replicates: 2}
    given:
      - input: ref('int_travel__group_values')
        format: csv
        rows: |
          table_no,group_no,method,days,is_mean,weighted_as,weighted_no,weight,value
          1,1,computed,7,false,person,0,10,2
      - input: ref('int_travel__replicate_factors')
        format: csv
        rows: |
          method,level,days,record_no,factors
          computed,person,7,0,"[0.5,1.5]"
      - input: ref('int_travel__taylor_estimates')
        format: csv
        rows: |
          table_no,group_no,method,days,estimate,df
          1,1,computed,7,20,30
    expect:
      format: csv
      rows: |
        replicate_se,replicate_df
        10,1
