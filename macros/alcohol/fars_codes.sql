{# The columns of each raw table that the seed fars_codes explains. #}
{% macro fars_coded_columns() %}
    {{ return({
        'accident': ['hour', 'day_week', 'rel_road'],
        'vehicle': [
            'body_typ', 'tow_veh', 'impacts', 'l_status', 'prev_acc', 'prev_dwi', 'prev_spd',
            'prev_oth', 'prev_sus', 'prev_sus1', 'prev_sus2', 'prev_sus3'
        ],
        'person': [
            'per_typ', 'inj_sev', 'age', 'sex', 'drinking', 'test_res', 'alc_res', 'man_rest',
            'rest_use', 'helm_use'
        ]
    }) }}
{% endmacro %}


{# The FARS columns that the record marts always have, so that fars_columns does not add them. #}
{% macro fars_own_columns() %}
    {{ return(['year', 'area', 'st_case', 'veh_no', 'per_no', 'state', 'age', 'sex']) }}
{% endmacro %}


{# Those of the user's columns that a table has, and st_case so that there is one. #}
{% macro fars_kept(user_columns) -%}
    {%- set names = ['st_case'] -%}
    {%- for name in user_columns | map('string') | map('trim') | map('lower') | reject('in', fars_own_columns()) -%}
        {%- do names.append(modules.re.escape(name)) -%}
    {%- endfor -%}
    columns({{ text('^(?:' ~ names | join('|') ~ ')$') }})
{%- endmacro %}


{# For each of `columns`: whether it is a column of numbers, and holds a code such as 9999 for unknown. #}
{% macro is_code_for_number(columns) -%}
    {%- set kept = ref('config_alcohol__kept_columns') -%}
    {%- set query = 'select column_name, unnest(ranges, recursive := true) from ' ~ kept.render() ~ ' where is_number order by all' -%}
    case alias({{ columns }})
        {%- for name, ranges in rows_of(kept, query) | map('list') | groupby(0) %}
        when {{ text(name) }} then (
            {%- for _, first_year, last_year, lowest, highest in ranges %}
            {{ 'or ' if not loop.first }}year between {{ first_year }} and {{ last_year }}
            and try_cast({{ columns }} as double) between {{ lowest }} and {{ highest }}
            {%- endfor %}
        ) is not true
        {%- endfor %}
        when 'st_case' then false
        else false
    end
{%- endmacro %}


{# A raw table, with <column>_meaning beside each coded column. A blank or unlisted code means
   unknown. The meaning is null only in a year that has no such variable.

   The struct `kept` has the columns of fars_kept. A code in place of a number is null there. #}
{% macro fars_decoded(table, user_columns) -%}
    {%- set kept = fars_kept(user_columns) -%}
    select
        records.*
        {%- for name in fars_coded_columns()[table] %},
        coalesce({{ name }}_codes.meaning, years.{{ name }}_otherwise) as {{ name }}_meaning
        {%- endfor %}
    from (
        select unnest(given), struct_pack(*{{ kept }}) as kept
        from (
            select given, case when not {{ is_code_for_number(kept) }} then {{ kept }} end
            from {{ raw('fars', table) }} as given
        )
    ) as records
    left join (
        select
            year
            {%- for name in fars_coded_columns()[table] %},
            case when bool_or(variable = '{{ name }}') then max(meaning) filter (meaning = 'unknown') end as {{ name }}_otherwise
            {%- endfor %}
        from {{ ref('stg_fars__codes') }}
        group by year
    ) as years on records.year = years.year
    {%- for name in fars_coded_columns()[table] %}
    left join (
        select year, code, meaning from {{ ref('stg_fars__codes') }} where variable = '{{ name }}'
    ) as {{ name }}_codes
        on records.year = {{ name }}_codes.year and records.{{ name }} = {{ name }}_codes.code
    {%- endfor %}
{%- endmacro %}
