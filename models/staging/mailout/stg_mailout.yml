models:
  - name: stg_mailout__yields
    description: Completes per invitation by stratum, mailing day, travel day and any month.

  - name: stg_mailout__strata
    description: One row per stratum, with its households.

  - name: stg_mailout__notes
    description: One row per kind of oddity that reading the yields found.
