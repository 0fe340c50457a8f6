models:
  - name: int_mailout__goals
    description: >-
      One row per stratum, month, mailing day and travel day: the yield, and the completes that the
      stratum needs in that month.

unit_tests:
  - name: a_goal_follows_households_and_the_length_of_the_month
    model: int_mailout__goals
    overrides:
      vars: {mailout_completes: 800}
    given:
      - input: ref('ingest_mailout')
        rows: []
      - input: source('checked_mailout', 'mailout_strata')
        format: csv
        rows: |
          stratum,households
          a,30
          b,10
      - input: ref('months')
        format: csv
        rows: |
          month,days
          1,30
          2,10
      - input: source('checked_mailout', 'yields')
        format: csv
        rows: |
          stratum,yield
          a,0.5
          b,0.5
    expect:
      format: csv
      rows: |
        stratum,month,goal
        a,1,450
        a,2,150
        b,1,150
        b,2,50
