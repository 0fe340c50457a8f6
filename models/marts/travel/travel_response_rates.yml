models:
  - name: travel_response_rates
    description: >-
      One row for the whole sample and for each stratum, with AAPOR's response rate 3. Empty without
      `sample`.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [breakdown, stratum]
            may_be_empty: true
      - every_row:
          arguments:
            conditions:
              - respondents + nonrespondents + ineligible + unknown_eligibility = addresses
            may_be_empty: true
    columns:
      - name: breakdown
        data_type: varchar
        description: Either `total` or `stratum`.
      - name: stratum
        data_type: varchar
        description: '{{ doc("travel_stratum") }}'
      - name: addresses
        data_type: bigint
        description: The invited addresses.
      - name: respondents
        data_type: bigint
        description: '{{ doc("travel_respondents") }}'
      - name: nonrespondents
        data_type: bigint
        description: The eligible addresses that did not respond.
      - name: ineligible
        data_type: bigint
        description: The addresses that are no household.
      - name: unknown_eligibility
        data_type: bigint
        description: The addresses of unknown eligibility.
      - name: eligibility_rate
        data_type: double
        description: The eligible share of the addresses whose eligibility is known.
      - name: response_rate
        data_type: double
        description: >-
          RR3, unweighted: respondents over the eligible, with the unknown counted at
          `eligibility_rate`.

unit_tests:
  - name: the_unknown_are_eligible_as_often_as_the_known
    model: travel_response_rates
    given:
      - input: ref('stg_survey__sample')
        format: csv
        rows: |
          stratum,disposition
          a,respondent
          a,ineligible
          a,unknown
          a,unknown
    expect:
      format: csv
      rows: |
        breakdown,eligibility_rate,response_rate
        total,0.5,0.5
        stratum,0.5,0.5
