models:
  - name: int_alcohol__preferred
    description: "One row per year, area and state: what its records say of their preferred BACs."
