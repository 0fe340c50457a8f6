seeds:
  - name: alcohol_populations
    description: >-
      Who or what each population counts. For a crash, `only_role` says whose BACs decide its own,
      and `counts_deaths` weights it by its deaths.
