models:
  - name: int_travel__measures
    description: One row per measure, with the `fault` that keeps this survey from giving it, if any.
