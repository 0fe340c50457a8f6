{# A column as the public files have it: cut at points, grouped, or as it is. #}
{% macro coarsened(name, table=none) -%}
    {%- set rule, column = by_column('public_coarsen').get(name), answer(name, table) -%}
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


{# For each level that has a key of its own, its keys and its parents', as {table, name, label}. #}
{% macro public_keys_by_level() %}
    {% set found, keys = {}, [] %}
    {% for level, relation in staged_records().items() %}
        {% for name in parts_of(var('public_keys')) | select('in', column_names(relation)) %}
            {% set label = level ~ ' ' ~ name if name in keys | map(attribute='name') else name %}
            {% do keys.append({'table': level, 'name': name, 'label': label}) %}
            {% do found.update({level: keys | list}) %}
        {% endfor %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{# These names as keys, each from the lowest level that has it. #}
{% macro nearest_keys(names, keys) %}
    {% set nearest = [] %}
    {% for name in names %}
        {% set tables = [none] + keys | selectattr('name', 'eq', name) | map(attribute='table') | list %}
        {% do nearest.append({'table': tables[-1], 'name': name, 'label': name}) %}
    {% endfor %}
    {{ return(nearest) }}
{% endmacro %}


{# A combination of keys, in words. #}
{% macro key_cell(keys, stage) -%}
    concat_ws(', ', cast(null as varchar)
    {%- for key in keys -%}
        , {{ text(key.label ~ ' = ') }} || {{ as_category((coarsened if stage == 'public' else answer)(key.name, key.table)) }}
    {%- endfor -%}
    )
{%- endmacro %}


{# The columns of a public file, still under the true ids: `roadtally build` replaces those as it
   writes the file, so that no table holds both. #}
{% macro public_records(level, mart) -%}
    {%- set ids = {'household': 1, 'person': 2, 'trip': 3}[level] -%}
    {%- set ids = ['household_id', 'person_id', 'trip_id'][:ids] -%}
    {%- set names = column_names(mart) -%}
    {#- The 7-day weight, or else the first that was built. -#}
    {%- set weights = weight_columns('weight') -%}
    {%- set first = rows_of(mart, 'select ' ~ weights | join(', ') ~ ' from ' ~ mart ~ ' limit 1') -%}
    {%- set weight = (zip(weights, first[0]) | rejectattr(1, 'none') | map('first') | first if first else none) or 'weight' -%}
    select
        {{ ids | join(', ') }}, {{ weight }}
        {%- for name in var('public_columns').get(level, []) | map('lower') | unique if name not in ids + [weight] %}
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
