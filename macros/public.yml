macros:
  - name: drop_ci_schemas
    description: >-
      For `dbt run-operation`, at the end of a CI job: drops the schemas that the job built in, with
      your own models in them. The target's schema, or `schema_prefix`, must be `ci` or start with `ci_`.
