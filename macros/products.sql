{# Which products a run builds: those that have an input. #}

{# Their names, between spaces. A run without input builds them all, and has `demo` too.
   settings.py renders this macro with plain Jinja. #}
{% macro built_products() -%}
    {#- Under this name, the ledger does not take every model to depend on the inputs' paths. -#}
    {%- set given = var -%}
    {%- set named, schema, only = given('inputs') or {}, given('raw_schema'), given('raw_product') -%}
    {%- set crashes = given('fars_path') or tables_of('fars', named) or (schema and only != 'travel') -%}
    {%- set survey = given('survey_path') or tables_of('survey', named) | replace('strata', '') | trim
        or (schema and only != 'alcohol') -%}
    {%- set yields = given('yields_path') or 'yields' in named -%}
    {%- set miles = survey or given('vmt_path') or tables_of('vmt', named) -%}
    {%- if crashes or survey or yields -%}
        {{ 'alcohol' if crashes }} {{ 'travel' if survey }} {{ 'mailout' if yields }} {{ 'risk' if crashes and miles }}
    {%- else -%}
        demo alcohol travel mailout risk
    {%- endif -%}
{%- endmacro %}


{# Of the tables named in the setting `inputs`, those that an ingest model reads, between spaces. #}
{% macro tables_of(ingest, named) -%}
    {%- set known = {'fars': ['accident', 'vehicle', 'person', 'miper'], 'vmt': ['vehicle_miles'], 'mailout': ['yields']} -%}
    {%- if ingest == 'survey' -%}
        {{ named | reject('in', known.values() | sum(start=[])) | join(' ') }}
    {%- else -%}
        {{ named | select('in', known[ingest] + ['strata'] * (ingest == 'mailout')) | join(' ') }}
    {%- endif -%}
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
