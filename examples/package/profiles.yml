safety_office:
  target: prod
  outputs:
    prod: {type: duckdb, path: "{{ env_var('WAREHOUSE', 'warehouse.duckdb') }}", threads: 2}
    ci: {type: duckdb, path: "{{ env_var('WAREHOUSE', 'warehouse.duckdb') }}", threads: 2, schema: ci}
