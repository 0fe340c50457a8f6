{# A column as the public files have it: cut at points, grouped, or as it is. #}
{% macro coarsened(name) -%}
    {%- set rule, column = by_column('public_coarsen').get(name), quoted(name) -%}
    {%- if rule is mapping -%}
        {{ merged('cast(' ~ column ~ ' as varchar)', rule) }}
    {%- elif rule -%}
        {%- set cuts = rule | unique | sort -%}
        case
            when {{ column }} is null then null
            when try_cast({{ column }} as double) is null then {{ input_error(
                text('The setting public_coarsen cuts "' ~ name ~ '" at numbers, but it has the value "') ~ ', ' ~ column ~ ", '\". Group its categories instead.'"
            ) }}
            {%- for cut in cuts %}
            when cast({{ column }} as double) < {{ cut | float }} then {{ text(('' if loop.first else loop.previtem ~ ' to ') ~ 'under ' ~ cut) }}
            {%- endfor %}
            else {{ text(cuts[-1] ~ ' or more') }}
        end
    {%- else -%}
        {{ column }}
    {%- endif -%}
{%- endmacro %}


{# A combination of keys, in words. #}
{% macro key_cell(names, stage) -%}
    concat_ws(', ', cast(null as varchar)
    {%- for name in names -%}
        , {{ text(name ~ ' = ') }} || {{ as_category(coarsened(name) if stage == 'public' else quoted(name)) }}
    {%- endfor -%}
    )
{%- endmacro %}


{# The columns of a public file, still under the true ids: `roadtally build` replaces those as it
   writes the file, so that no table holds both. #}
{% macro public_records(level, mart) -%}
    {%- set ids = {'household': 1, 'person': 2, 'trip': 3}[level] -%}
    {%- set ids = ['household_id', 'person_id', 'trip_id'][:ids] -%}
    {%- set names = column_names(mart) -%}
    select
        {{ ids | join(', ') }}, weight
        {%- for name in var('public_columns').get(level, []) | map('lower') | unique if name not in ids + ['weight'] %}
            {%- if names and name not in names -%}
                {%- do raise_input_error('The setting public_columns lists "' ~ name ~ '", but ' ~ level ~ 's have no such column. Correct or remove it.') -%}
            {%- endif -%}
            , {{ coarsened(name) }} as {{ quoted(name) }}
        {%- endfor %}
    from {{ mart }}
    where {{ level in var('public_columns') }}
{%- endmacro %}


{% macro check_public_settings() %}
    {% set known = [] %}
    {% for relation in survey_records().values() %}
        {% do known.extend(column_names(relation)) %}
    {% endfor %}
    {% set keys = parts_of(var('public_keys')) %}
    {% for name in keys if known and name not in known %}
        {% do raise_input_error('The setting public_keys lists "' ~ name ~ '", but the survey has no such column. Correct or remove it.') %}
    {% endfor %}
    {% set used = keys + parts_of(var('public_columns').values() | sum(start=[])) %}
    {% for name in by_column('public_coarsen') if name not in used %}
        {% do raise_input_error('The setting public_coarsen has "' ~ name ~ '", which is in neither public_keys nor public_columns. Correct or remove it.') %}
    {% endfor %}
    {% for name in column_names(raw('survey', 'population_counts')) if keys and name not in keys + ['population'] %}
        {% do raise_input_error('population_counts has the column "' ~ name ~ '", which is not in public_keys. List it there, or remove it.') %}
    {% endfor %}
{% endmacro %}
