roadtally:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('ROADTALLY_DATABASE', 'roadtally.duckdb') }}"
      # The models that run at once share memory_limit, and each needs up to 1 GB of it.
      threads: >-
        {% set size, unit = modules.re.match('([0-9.]*) ?(.?)', var('memory_limit', '2GB') | string).groups()
        %}{{ (var('threads', none) or [[size | float * {'M': 0.001, 'T': 1000}.get(unit, 1), 1] | max, 8] | min)
        | int | as_number }}
      # Otherwise the file is saved and reopened around every model and test. It stays locked until
      # dbt's process ends, so a program that embeds dbt must close it, as dbt_run.py does.
      keep_open: true
      settings:
        # A model's joins and sorts would otherwise hold all of memory_limit, and the next model to
        # start would find none. What is over this stays in memory while there is room.
        operator_memory_limit: 250MB
      config_options:
        # BI drivers on DuckDB 1.x cannot open a later format.
        storage_compatibility_version: v1.2.0
        autoinstall_known_extensions: false
        memory_limit: "{{ var('memory_limit', '2GB') }}"
