models:
  - name: run_info
    description: >-
      One row per fact about the build: the version, the format version, each setting, each input's
      SHA-256, and `is_synthetic`.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [name]
    columns:
      - name: name
        data_type: varchar
        description: The fact or setting. An input's name follows `input:`.
      - name: value
        data_type: varchar
        description: Its value; lists and mappings are JSON.
