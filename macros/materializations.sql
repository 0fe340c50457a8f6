{# As `table`, with its contracts, hooks, indexes and docs, in fewer statements. DuckDB replaces a table in one
   transaction, so there is no need to build it aside and rename it. #}
{% materialization sql_table, adapter='duckdb' %}
    {% set existing, relation = load_cached_relation(this), this.incorporate(type='table') %}
    {% set has_contract, has_docs = config.get('contract').enforced, config.get('persist_docs') %}
    {% if pre_hooks %}{{ run_hooks(pre_hooks, inside_transaction=false) }}{{ run_hooks(pre_hooks) }}{% endif %}
    {# As in profiles.yml, which gives the reason. It lasts until this model's connection closes. #}
    {% set limit = "set operator_memory_limit = '250MB';" if 'operator_memory_limit' not in (target.settings or {}) else '' %}
    {% if existing or has_contract or has_docs or post_hooks or config.get('indexes') or config.get('sql_header') %}
        {% call statement('main') %}
            {{ limit }}
            {% if existing %}drop {{ existing.type }} {{ existing }};{% endif %}
            {{ duckdb__create_table_as(false, relation, compiled_code, table_options='') }}
        {% endcall %}
    {% else %}
        {% call statement('main', auto_begin=false) %}
            {{ limit }} create table {{ relation }} as ({{ '\n' ~ compiled_code ~ '\n' }})
        {% endcall %}
    {% endif %}
    {% do create_indexes(relation) if config.get('indexes') %}
    {{ run_hooks(post_hooks) if post_hooks }}
    {% if has_docs %}
        {% call statement('docs') %}{{ comments_on(relation) }}{% endcall %}
    {% endif %}
    {% do adapter.commit() %}
    {{ run_hooks(post_hooks, inside_transaction=false) if post_hooks }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{# What persist_docs would store. A contract has already checked that the columns exist. #}
{% macro comments_on(relation) %}
    {% set table = relation.render() %}
    {% set columns = model.columns if config.get('contract').enforced else validate_doc_columns(relation, model.columns, column_names(relation)) %}
    comment on table {{ table }} is {{ text(model.description) }};
    {% for name, column in columns.items() %}
        comment on column {{ table }}."{{ name }}" is {{ text(column.description) }};
    {% endfor %}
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
    {% call statement('main', auto_begin=false) %}
        {{ create_function(this, model.config.meta, without_database(sql)) }}
    {% endcall %}
    {{ return({'relations': []}) }}
{% endmaterialization %}


{% macro create_function(name, meta, body) -%}
    create or replace macro {{ name }}({{ meta.parameters }}) as {{ 'table' if meta.is_table }}
    {{ body }}
{%- endmacro %}
