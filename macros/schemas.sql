{# Schemas are named as configured, without dbt's prefix: users query marts.alcohol_people. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}


{# A table that an ingest model wrote. The ref makes dbt wait for that model. #}
{% macro raw(source_name, table) -%}
    {%- do ref('ingest_' ~ source_name) -%}
    {{ return(source(source_name, table)) }}
{%- endmacro %}


{# A second table that a Python model stored as <model>__<suffix>. #}
{% macro side_table(model_name, suffix) -%}
    {{ return(ref(model_name).incorporate(path={'identifier': model_name ~ '__' ~ suffix})) }}
{%- endmacro %}


{# Empty while dbt parses, and before the relation is built. #}
{% macro column_names(relation) -%}
    {{ return(adapter.get_columns_in_relation(relation) | map(attribute='name') | list if execute else []) }}
{%- endmacro %}


{# The rows of a query on the relation; none while dbt parses, or before the relation is built. #}
{% macro rows_of(relation, query) -%}
    {{ return(run_query(query).rows if column_names(relation) else []) }}
{%- endmacro %}


{# A post-hook for marts that keep an input's columns, which no YAML file can list. #}
{% macro describe_other_columns(description) %}
    {% for name in column_names(this) if name not in model.columns %}
        comment on column {{ this }}.{{ quoted(name) }} is {{ text(description) }};
    {% endfor %}
{% endmacro %}
