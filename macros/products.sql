{# Which products a run builds: those that have an input. #}

{# Their names, between spaces. A run without input builds them all, and has `demo` too.
   settings.py renders this macro with plain Jinja. #}
{% macro built_products() -%}
    {#- Under this name, the ledger does not take every model to depend on the inputs' paths. -#}
    {%- set given = var -%}
    {%- set named, schema, only = given('inputs') or {}, given('raw_schema'), given('raw_product') -%}
    {%- set crashes = given('fars_path') or tables_of('fars', named) or (schema and only != 'travel') -%}
    {%- set survey = given('survey_path') or tables_of('survey', named | reject('eq', 'strata'))
        or (schema and only != 'alcohol') -%}
    {%- set yields = given('yields_path') or 'yields' in named -%}
    {%- set exposure = survey or given('vmt_path') or given('population_path') or tables_of('vmt', named) -%}
    {%- if crashes or survey or yields -%}
        {{ 'alcohol' if crashes }} {{ 'travel' if survey }} {{ 'mailout' if yields }} {{ 'risk' if crashes and exposure }}
    {%- else -%}
        demo alcohol travel mailout risk
    {%- endif -%}
{%- endmacro %}


{# The tables that an ingest model reads, between spaces: all of them, or those among the `named`.
   Any other name is the survey's, as its target tables have names of the user's. #}
{% macro tables_of(ingest, named=none) -%}
    {%- set tables = {
        'fars': ['accident', 'vehicle', 'person', 'miper'],
        'vmt': ['vehicle_miles', 'state_population'],
        'mailout': ['yields', 'strata'],
        'survey': ['households', 'persons', 'days', 'trips', 'vehicles', 'value_labels', 'trip_factors',
            'targets', 'benchmarks', 'strata', 'sample', 'population_counts']
    } -%}
    {%- for name in (tables[ingest] if named is none else named)
        if name in tables[ingest] or (ingest == 'survey' and name not in tables.values() | sum(start=[])) -%}
        {{ name }}{{ ' ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{% macro has_product(product) %}
    {{ return(product in built_products().split()) }}
{% endmacro %}


{# Disables a model whose product has no input. A folder's own +enabled could not do it, since that
   sees none of the vars of a project that installs Roadtally. #}
{% macro only_with_input() -%}
    {%- set product = model.config.meta.get('product') if not execute -%}
    {%- do config(enabled=false) if product and not has_product(product) -%}
{%- endmacro %}
