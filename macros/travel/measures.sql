{# The estimates are summed wide: a record has a column for each measure, and only sums become rows. #}

{# For each unit that is estimated (household, person, person_day, trip or vehicle), its `measures` and
   `breakdowns`. #}
{% macro travel_units() %}
    {% set tables = ref('int_travel__tables') %}
    {% set query %}
        select
            unit,
            list_sort(list(distinct struct_pack(measure_no, measure, level, is_mean, per, summed, conditions))) as measures,
            list_sort(list(distinct struct_pack(breakdown, parts))) as breakdowns
        from {{ tables }}
        where share_of is null
        group by unit
    {% endset %}
    {{ return(dicts_of(tables, query, 'unit')) }}
{% endmacro %}


{# For each breakdown with trip_share: its `records`, and its `categories` unless they are over 100. #}
{% macro trip_shares() %}
    {% set tables, values, shares = ref('int_travel__tables'), ref('int_travel__measure_values'), [] %}
    {% for one in dicts_of(tables, 'select breakdown, blank from ' ~ tables ~ ' where share_of is not null') %}
        {% set records = '(select *, ' ~ quoted('by_' ~ one.breakdown) ~ ' as category from ' ~ values
            ~ " where unit = 'trip'" ~ (' and category != ' ~ text(one.blank) if one.blank else '') ~ ')' %}
        {% set categories = dicts_of(values, 'select distinct category from ' ~ records) | map(attribute='category') | list %}
        {% do shares.append(dict(one, records=records, categories=categories)) if 0 < categories | length <= 100 %}
    {% endfor %}
    {{ return(shares) }}
{% endmacro %}


{# What a record adds to a measure, or null if it does not count. A blank answer is neither a match
   nor a miss. `columns` are those of the level, by name. #}
{% macro measure_value(measure, columns, is_filled) -%}
    {%- set tests = [] -%}
    {%- for name, wanted in fromjson(measure.conditions).items() -%}
        {%- do tests.append('list_contains(' ~ text_list(wanted) ~ ', cast(' ~ answer(columns[name], is_filled) ~ ' as varchar))') -%}
    {%- endfor -%}
    {%- set matches = tests | join(' and ') or 'true' -%}
    {%- if measure.summed -%}
    case when {{ matches }} then cast({{ answer(columns[measure.summed], is_filled) }} as double) end
    {%- elif measure.per == 'record' -%}
    cast({{ matches }} as double)
    {%- else -%}
    case when {{ matches }} then 1e0 end
    {%- endif -%}
{%- endmacro %}


{# For a select list: a record's category in each column of a unit's breakdowns. #}
{% macro breakdown_categories(unit, columns, is_filled) -%}
    {%- for name in unit.breakdowns | map(attribute='parts') | sum(start=[]) | unique %}
    coalesce({{ category(columns[name], is_filled, by_label=true) }}, 'unknown') as {{ quoted('by_' ~ name) }},
    {%- endfor %}
{%- endmacro %}


{% macro unit_values(unit) -%}
    (select * from {{ ref('int_travel__daily_values' if unit.unit == 'person_day' else 'int_travel__measure_values') }} where unit = '{{ unit.unit }}')
{%- endmacro %}


{# For each `breakdown` of a unit, its records with the `categories` of their group as one text. #}
{% macro in_groups(unit) %}
    {% set relations, records = [], unit_values(unit) %}
    {% for one in unit.breakdowns %}
        {% set relation -%}
        (
            select *, {{ text(one.breakdown) }} as breakdown,
                {% for name in one.parts %}{{ quoted('by_' ~ name) }}{{ ' || chr(31) || ' if not loop.last }}{% else %}''{% endfor %} as categories
            from {{ records }}
        )
        {%- endset %}
        {% do relations.append(relation) %}
    {% endfor %}
    {{ return(relations) }}
{% endmacro %}


{# For a select list: one row for each measure. In the SQL texts, `@` is the measure's column. #}
{% macro by_measure(measures, columns) -%}
    unnest({{ measures | map(attribute='measure_no') | list }}) as measure_no
    {%- for name, sql in columns.items() %},
    unnest([{% for measure in measures %}{{ sql | replace('@', 'value_' ~ measure.measure_no) }}{{ ', ' if not loop.last }}{% endfor %}]) as {{ name }}
    {%- endfor %}
{%- endmacro %}
