models:
  - name: int_alcohol__performance
    description: One row per year, place and core measure, with its change, averages and projection.
