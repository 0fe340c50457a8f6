{# As `table`, with its contracts, hooks and docs. DuckDB replaces a table in one transaction, so
   there is no need to build it aside and rename it, which takes longer than most of these models. #}
{% materialization sql_table, adapter='duckdb' %}
    {% set existing, relation = load_cached_relation(this), this.incorporate(type='table') %}
    {% if pre_hooks %}{{ run_hooks(pre_hooks, inside_transaction=false) }}{{ run_hooks(pre_hooks) }}{% endif %}
    {% call statement('main') %}
        {% if existing %}drop {{ existing.type }} {{ existing }};{% endif %}
        {{ duckdb__create_table_as(false, relation, compiled_code, table_options='') }}
    {% endcall %}
    {{ run_hooks(post_hooks) if post_hooks }}
    {% do persist_docs(relation, model) if config.get('persist_docs') %}
    {% do adapter.commit() %}
    {{ run_hooks(post_hooks, inside_transaction=false) if post_hooks }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{# Stored SQL must not name its own database, or it breaks when the file is renamed. #}
{% macro without_database(sql) -%}
    {{ sql | replace('"' ~ this.database ~ '"."', '"') }}
{%- endmacro %}


{% macro duckdb__create_view_as(relation, sql) -%}
    {{ dbt.duckdb__create_view_as(relation, without_database(sql)) }}
{%- endmacro %}


{# A model that is stored as a DuckDB macro. Its meta gives the `parameters`, and `is_table`. #}
{% materialization sql_function, adapter='duckdb' %}
    {% call statement('main') %}
        {{ create_function(this, model.config.meta, without_database(sql)) }}
    {% endcall %}
    {% do adapter.commit() %}
    {{ return({'relations': []}) }}
{% endmaterialization %}


{% macro create_function(name, meta, body) -%}
    create or replace macro {{ name }}({{ meta.parameters }}) as {{ 'table' if meta.is_table }}
    {{ body }}
{%- endmacro %}
