models:
  - name: travel_mailout
    description: >-
      One row per stratum, month and mailing day: the fewest invitations that give the completes
      wanted, spread over the week.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [stratum, month, mail_day]
      - every_row:
          arguments:
            conditions:
              - exact_invitations >= 0 and invitations >= exact_invitations - 1e-6
    columns:
      - name: stratum
        data_type: varchar
        description: The stratum.
      - name: month
        data_type: integer
        description: The month, 1 to 12.
      - name: mail_day
        data_type: varchar
        description: The day of the week on which to mail.
      - name: invitations
        data_type: bigint
        description: How many to mail, rounded up.
      - name: exact_invitations
        data_type: double
        description: The linear program's solution.
      - name: expected_completes
        data_type: double
        description: The completed households to expect from `invitations`.
