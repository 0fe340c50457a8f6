version: 2

seeds:
  - name: months
    description: The days in each month of a common year.
    config:
      tags: [mailout]
