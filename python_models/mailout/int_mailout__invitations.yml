models:
  - name: int_mailout__invitations
    description: One row per stratum, month and mailing day, with the fewest invitations that will do.
    config:
      meta:
        settings: [mailout_day_floor, mailout_weekday_share]
