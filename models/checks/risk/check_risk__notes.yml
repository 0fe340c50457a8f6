models:
  - name: check_risk__notes
    description: Notes on years, states and drivers that have no rate, and on rates across two years.
