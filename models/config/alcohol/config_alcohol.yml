models:
  - name: config_alcohol__bands
    description: One row per band of BAC that the setting `bac_thresholds` gives, in hundredths.

  - name: config_alcohol__breakdowns
    description: >-
      One row per population and breakdown: those of the seed `breakdowns`, and of the setting
      `alcohol_breakdowns`.

  - name: config_alcohol__odds_factors
    description: One row per factor of the setting `sensitivity_odds`.

  - name: config_alcohol__imputations
    description: One row per method that imputes and imputation, numbered from 1.
