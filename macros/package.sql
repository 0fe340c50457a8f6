{# What differs when another dbt project installs Roadtally. #}

{% macro is_package() %}
    {{ return(project_name != 'roadtally') }}
{% endmacro %}


{# dbt's own ref() would prefer a user's model or seed of the same name, such as age_groups, to ours.
   Nearly every model calls this, so it also enables them. #}
{% macro ref() %}
    {% do only_with_input() if not execute %}
    {% set package = ['roadtally'] if is_package() and varargs | length == 1 else [] %}
    {{ return(builtins.ref(*(package + varargs | list), **kwargs)) }}
{% endmacro %}


{# A model with a row for each table of the setting `inputs` that an ingest model reads. Through it,
   that model depends on the user's models and sources, or else on the tables of raw_schema. #}
{% macro named_inputs(ingest) -%}
    {%- do only_with_input() -%}
    {%- if 'roadtally' in invocation_args_dict.get('vars', {}) -%}
        {%- do raise_input_error('dbt does not look under roadtally in --vars. Give each setting there by its own name.') -%}
    {%- endif -%}
    {%- set named = var('inputs') or {} -%}
    {%- if named is not mapping or named.values() | reject('string') | list -%}
        {%- do raise_input_error('The setting inputs must give each table one model or source, as in {accident: my_accident, person: fars.person}.') -%}
    {%- endif -%}
    {%- for table in tables_of(ingest).split() if not named %}{% do source(ingest, table) %}{% endfor -%}
    select '' as name, '' as label, '' as relation where false
    {%- for table in named if tables_of(ingest, [table]) %}
    {%- set given = named[table] %}
    {%- set relation = source(*given.split('.', 1)) if '.' in given else builtins.ref(project_name, given) %}
    {%- if execute and relation.is_cte %}
        {%- do raise_input_error('The input ' ~ given ~ ' is ephemeral, so Python cannot read it. Materialize it as a view or a table.') %}
    {%- elif execute and 'snapshot.' ~ project_name ~ '.' ~ given in graph.nodes %}
        {%- do raise_input_error('The input ' ~ given ~ ' is a snapshot, which keeps deleted and changed rows. Name a model that selects its current rows.') %}
    {%- endif %}
    union all
    select {{ text(table) }}, {{ text(given) }}, {{ text(relation.render()) }}
    {%- endfor %}
{%- endmacro %}
