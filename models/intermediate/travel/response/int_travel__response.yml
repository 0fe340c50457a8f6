models:
  - name: int_travel__addresses
    description: One row per address that could have responded and covariate of the frame.

  - name: int_travel__response_variables
    description: >-
      One row per covariate. It is `continuous` if it has more than ten different numbers, else an
      `identifier` if it has more than a hundred values, else `categorical`.

  - name: int_travel__response_classes
    description: One row per covariate and category or quintile, with its addresses and respondents.

  - name: int_travel__response_statistics
    description: One row per covariate, with Pearson's chi-square against response.
