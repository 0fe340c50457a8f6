{# In a clone, schemas are named as configured, without dbt's own prefix: users query marts.alcohol_people.
   dbt looks for this macro in the root project alone, so as a package Roadtally follows the user's naming. #}
{% macro duckdb__generate_schema_name(custom_schema_name, node) -%}
    {%- set schema = {'roadtally_raw': 'raw', 'roadtally_seeds': 'seeds'}.get(custom_schema_name, custom_schema_name or target.schema) -%}
    {#- A user's own tables in a schema named raw are never overwritten. -#}
    {%- set is_taken = custom_schema_name == 'roadtally_raw' and var('raw_schema') | lower == 'raw' -%}
    {{ var('schema_prefix') ~ '_' if var('schema_prefix') }}{{ 'raw_checked' if is_taken else schema }}
{%- endmacro %}


{# Ends a CI job: drops the schemas that it built in, with all that they hold. #}
{% macro drop_ci_schemas() %}
    {% set prefix = var('schema_prefix') or target.schema %}
    {% if not modules.re.fullmatch('ci(_\\w+|\\d*)', prefix) %}
        {% do raise_input_error('drop_ci_schemas needs a target whose schema, or a schema_prefix, is ci or starts with ci_. This is ' ~ prefix ~ '.') %}
    {% endif %}
    {% for schema in graph.nodes.values() | map(attribute='schema') | unique if (schema ~ '_').startswith(prefix ~ '_') %}
        {% do run_query('drop schema if exists ' ~ quoted(schema) ~ ' cascade') %}
    {% endfor %}
    {% do adapter.commit() %}
{% endmacro %}


{# A table that an ingest model wrote. The ref makes dbt wait for that model, and says where its
   tables are: dbt defers a model to another database or schema, but never a source. #}
{% macro raw(source_name, table) -%}
    {%- set ingest, declared = ref('ingest_' ~ source_name), source('checked_' ~ source_name, table) -%}
    {%- if not execute or ingest.is_cte -%}
        {{ return(declared) }}
    {%- endif -%}
    {{ return(declared.incorporate(path={'database': ingest.database, 'schema': ingest.schema})) }}
{%- endmacro %}


{# A post-hook for marts that keep an input's columns, which no YAML file can list. #}
{% macro describe_other_columns(description) %}
    {% set table, comment = this.render(), text(description) %}
    {% for name in (column_names(this) if execute else []) if name not in model.columns %}
        comment on column {{ table }}."{{ name | replace('"', '""') }}" is {{ comment }};
    {% endfor %}
{% endmacro %}


{# adapter.get_columns_in_relation takes several times as long. #}
{% macro column_names(relation) %}
    {{ return(run_query('select column_name from (describe ' ~ relation.render() ~ ')').rows | map('first') | list) }}
{% endmacro %}


{# Of {product: models}, the relations up to each product's first that the database lacks. An
   ephemeral model counts as built if those before it are. #}
{% macro built_relations(models_by_product) %}
    {% set relations = [] %}
    {% for product, names in models_by_product.items() if has_product(product) %}
        {% for name in names %}
            {% set relation = ref(name) %}
            {% if execute and not (relation.is_cte or load_relation(relation)) %}{% break %}{% endif %}
            {% do relations.append(relation) if execute %}
        {% endfor %}
    {% endfor %}
    {{ return(relations) }}
{% endmacro %}


{# A relation's columns, as rows that the query reads when it runs. #}
{% macro columns_of(relation) -%}
    (select cid as position, name as column_name, type as data_type from pragma_table_info({{ text(relation.render()) }}))
{%- endmacro %}
