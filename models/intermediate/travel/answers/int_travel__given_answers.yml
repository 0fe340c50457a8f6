models:
  - name: int_travel__given_answers
    description: One row per record and column in use, with the value as it came, as text.
