models:
  - name: int_travel__response_variables
    description: >-
      One row per covariate. It is `continuous` if it has more than ten different numbers, else an
      `identifier` if it has more than a hundred values, else `categorical`.
