models:
  - name: check_run__findings
    description: >-
      The facts (`name`, `value`) and the notes of each product that has been built. `run_info` and
      `input_notes` are made from it.
