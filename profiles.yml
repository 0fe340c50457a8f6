roadtally:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('ROADTALLY_DATABASE', 'roadtally.duckdb') }}"
      # Otherwise the file is saved and reopened around every model and test. It stays locked until
      # dbt's process ends, so a program that embeds dbt must close it, as dbt_run.py does.
      keep_open: true
      plugins: [{module: roadtally.dbt_plugin}]
      config_options:
        # BI drivers on DuckDB 1.x cannot open a later format.
        storage_compatibility_version: v1.2.0
        # Words repeat, so a dictionary packs them better than FSST, which takes time to try.
        disabled_compression_methods: fsst
        autoinstall_known_extensions: false
        # One thread per query adds floating-point numbers in one order, so results repeat to the
        # last bit. dbt's --threads runs several models at once instead.
        threads: 1
        memory_limit: "{{ var('memory_limit', '2GB') }}"
