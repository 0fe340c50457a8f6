models:
  - name: int_alcohol__victims
    description: The rows of `alcohol_victims`, and those of each area's states together.
