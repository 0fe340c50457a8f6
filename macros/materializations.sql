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


{# Replaces the adapter's macro, to fill a large model a part at a time. DuckDB holds all of a query's
   hash tables and sorts at once, and for millions of records they outgrow memory_limit together.

   A model asks for it in its YAML, with meta {batches: {by: year, of: a_parent, rows: 200000}}:
   runs of `by` that have about that many rows in the parent, or that sum of its column `size`. No row
   may depend on another batch. #}
{% macro duckdb__create_table_as(temporary, relation, compiled_code, language='sql') -%}
    {%- set batches = batch_conditions(config.get('meta', {}).batches) if not temporary else [] -%}
    {%- if batches | length > 1 -%}
        {%- set rows = 'select * from (\n' ~ compiled_code ~ '\n)' -%}
        {{ dbt.duckdb__create_table_as(temporary, relation, rows ~ ' limit 0', language, *varargs, **kwargs) }}
        {% for condition in batches %}
        insert into {{ relation }} by name {{ rows }} where {{ condition }};
        {% endfor %}
    {%- else -%}
        {{ dbt.duckdb__create_table_as(temporary, relation, compiled_code, language, *varargs, **kwargs) }}
    {%- endif -%}
{%- endmacro %}


{% macro batch_conditions(batches) %}
    {% if not batches %}
        {{ return([]) }}
    {% endif %}
    {% set query %}
        select concat('{{ batches.by }} between ', min(part)::varchar, ' and ', max(part)::varchar)
        from (
            select {{ batches.by }} as part, sum(sum({{ batches.get('size', 1) }})) over (order by part) // {{ batches.rows }} as batch
            from {{ ref(batches.of) }}
            group by part
        )
        group by batch
        order by batch
    {% endset %}
    {{ return(run_query(query).rows | map('first') | list) }}
{% endmacro %}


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
