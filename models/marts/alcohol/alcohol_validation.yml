models:
  - name: alcohol_validation
    description: >-
      One row per group and band, filled only with `validate: true`. A quarter of each year's test
      results are hidden, in a pattern like the real gaps, and imputed by a model that never saw
      them.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [year, area, breakdown, model_class, state, probability_group, band]
            may_be_empty: "{{ (not var('validate')) | as_bool }}"
      - every_row:
          arguments:
            conditions:
              - hidden > 0 and is_covered is not null
              - imputed_share between 0 and 1 and true_share between 0 and 1
              - (band = '.01+') = (brier_score is not null)
            may_be_empty: "{{ (not var('validate')) | as_bool }}"
    columns:
      - name: year
        data_type: integer
        description: '{{ doc("alcohol_year") }}'
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: breakdown
        data_type: varchar
        description: >-
          `total`, `model_class`, `state` or `probability_group`.
      - name: model_class
        data_type: varchar
        description: >-
          `passenger_car`, `utility`, `van`, `pickup`, `large_truck`, `motorcycle`, `bus`, `other`
          or `nonoccupant`; `all` outside the breakdown.
      - name: state
        data_type: varchar
        description: '{{ doc("alcohol_state") }}'
      - name: probability_group
        data_type: varchar
        description: >-
          The model's probability of a positive BAC, in tenths such as `0.2-0.3`; `all` outside the
          breakdown.
      - name: band
        data_type: varchar
        description: >-
          `.01+`, or a threshold and above, such as `.08+`.
      - name: hidden
        data_type: bigint
        description: How many results were hidden.
      - name: true_share
        data_type: double
        description: The share of the hidden results that are in the band.
      - name: imputed_share
        data_type: double
        description: The same share among their imputations.
      - name: bias
        data_type: double
        description: The imputed share less the true one. In a small group it is mostly chance.
      - name: imputation_se
        data_type: double
        description: '{{ doc("alcohol_imputation_se") }}'
      - name: imputation_low
        data_type: double
        description: The lower limit of the t interval on `imputation_se`.
      - name: imputation_high
        data_type: double
        description: The upper limit of the t interval on `imputation_se`.
      - name: is_covered
        data_type: boolean
        description: True if that interval holds the true share.
      - name: mean_probability
        data_type: double
        description: >-
          For `.01+`, the mean of the model's probabilities, which is near `true_share` if the model
          is calibrated. Null for other bands.
      - name: brier_score
        data_type: double
        description: >-
          For `.01+`, the mean squared gap between probability and outcome; lower is better. Null
          for other bands.
      - name: baseline_brier_score
        data_type: double
        description: >-
          The score from giving everyone in the group its true share. Null where `brier_score` is.
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'

unit_tests:
  - name: hidden_results_are_compared_with_their_imputations
    model: alcohol_validation
    given:
      - input: ref('int_alcohol__hidden_imputations')
        format: csv
        rows: |
          year,area,st_case,veh_no,per_no,bacs,probability
          2001,US,1,1,1,"[9,0]",0.5
          2001,US,2,1,1,"[0,0]",0.25
      - input: ref('int_alcohol__covariates')
        format: csv
        rows: |
          year,area,st_case,veh_no,per_no,tested_bac
          2001,US,1,1,1,15
          2001,US,2,1,1,0
      - input: ref('breakdowns')
        format: csv
        rows: |
          subject,breakdown
          validation,total
      - input: ref('config_alcohol__bands')
        format: csv
        rows: |
          subject,band,low,is_open
          estimates,.01+,1,true
      - input: ref('int_alcohol__methods')
        format: csv
        rows: |
          year,area,state,method
          2001,US,all,glom
    expect:
      format: csv
      rows: |
        hidden,true_share,imputed_share,bias,brier_score
        2,0.5,0.25,-0.25,0.15625
