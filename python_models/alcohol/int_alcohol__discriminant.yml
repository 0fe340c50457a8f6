models:
  - name: int_alcohol__discriminant
    description: >-
      One row per person to impute, with their chances of .01+ and of .10+ by the 1986 method. A
      tested person's are 0 or 1.
