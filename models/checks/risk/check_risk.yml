models:
  - name: check_risk__rates
    description: >-
      One row per state and year whose deaths and vehicle miles do not fit together. The `code` says
      what they miss: the range of real rates, the other states, or the state's other years.

  - name: check_risk__miles
    description: >-
      One warning per code of `check_risk__rates`. A rate outside the real range stops the build
      before the imputation, unless the setting `accept` lists it.
    config:
      meta: {is_gate: true}

  - name: check_risk__notes
    description: Notes on years, states and drivers that have no rate, and on rates in doubt.
