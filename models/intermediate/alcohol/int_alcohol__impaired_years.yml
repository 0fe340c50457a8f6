models:
  - name: int_alcohol__impaired_years
    description: >-
      One row per year and place: its deaths with a driver at .08+, and its vehicle miles and people.
