{# How a model reads a survey's answers, which ingest has decoded. #}

{# The rows of int_travel__columns. #}
{% macro survey_columns() %}
    {% set columns = ref('int_travel__columns') %}
    {{ return(dicts_of(columns, 'from ' ~ columns, 'level, position, column_name')) }}
{% endmacro %}


{% macro is_nhts() %}
    {% set preset = ref('stg_survey__preset') %}
    {{ return(rows_of(preset, 'from ' ~ preset ~ ' where is_nhts') | length > 0) }}
{% endmacro %}


{# The columns of one level, by name. #}
{% macro columns_at(level, columns) %}
    {% set found = {} %}
    {% for column in columns if column.level == level %}{% do found.update({column.column_name: column}) %}{% endfor %}
    {{ return(found) }}
{% endmacro %}


{# For `from`: a level's `records`, with what `answer` needs for these columns. That is their own row of
   the survey, as `of_trip` for instance, their parents' rows, and the hot deck's values if `fills`. #}
{% macro with_answers(level, columns, fills=true) -%}
    {%- set filled = ref('int_travel__filled') if fills -%}
    {{ ref('stg_survey__' ~ level ~ 's') }} as records
    {%- for home in ['household', 'person', 'day', 'trip', 'vehicle'] %}
    {%- set answers, own = raw('survey', home ~ 's'), columns | selectattr('home_level', 'eq', home) | list %}
    {%- if own %}
    left join {{ answers }} as of_{{ home }} on records.{{ home }}_no = of_{{ home }}._row
    {%- endif %}
    {%- if fills and own | selectattr('may_be_filled') | list %}
    left join (select * from {{ filled }} where level = '{{ home }}') as filled_{{ home }}
        on records.{{ home }}_no = filled_{{ home }}.record_no
    {%- endif %}
    {%- endfor %}
{%- endmacro %}


{# A record's answer. Where the SQL condition `is_filled` holds, a gap has the hot deck's value. #}
{% macro answer(column, is_filled='true') -%}
    {%- set given = 'of_' ~ column.home_level ~ '.' ~ quoted(column.column_name) -%}
    {%- if column.may_be_filled and is_filled != 'false' -%}
    coalesce({{ given }}, case when {{ is_filled }} then cast(filled_{{ column.home_level }}.answers[{{ text(column.column_name) }}] as {{ column.data_type }}) end)
    {%- else -%}
    {{ given }}
    {%- endif -%}
{%- endmacro %}


{# The answer as a category: its code as text, or with `by_label` the label that the survey gives it. #}
{% macro category(column, is_filled='true', by_label=false) -%}
    {%- set names = dict(fromjson(column.codes or '{}'), **fromjson(column.labels if by_label and column.has_own_labels else '{}')) -%}
    {%- set named = recoded('cast(' ~ answer(column, is_filled) ~ ' as varchar)', names) -%}
    {%- if column.has_universe -%}
    case when of_{{ column.home_level }}.{{ quoted(column.column_name ~ '_was_asked') }} then {{ named }} else {{ not_asked() }} end
    {%- else -%}
    {{ named }}
    {%- endif -%}
{%- endmacro %}


{# Text, under the new name that a dictionary has for it, if any. #}
{% macro recoded(value, names) -%}
    {%- if names -%}
    coalesce(cast(cast({{ text(tojson(names)) }} as json) as map(varchar, varchar))[{{ value }}], {{ value }})
    {%- else -%}
    {{ value }}
    {%- endif -%}
{%- endmacro %}


{# The category of a record outside a column's universe. #}
{% macro not_asked() -%}
    '(not asked)'
{%- endmacro %}


{# For the checks, which count a few columns alike: a row for each record and column, with its `value`
   as a category, and any `number`. #}
{% macro answer_rows(columns, fills=false) -%}
    select
        '' as level, '' as column_name, '' as role, 0 as record_no, 0 as household_no, '' as value,
        0e0 as number, false as is_imputed
    where false
    {%- for level in ['household', 'person', 'day', 'trip', 'vehicle'] %}
    {%- set records = with_answers(level, [], fills) %}
    {%- for column in columns if column.level == level %}
    {%- set value = answer(column, 'true' if fills else 'false') %}
    union all
    select
        '{{ level }}', {{ text(column.column_name) }}, {{ text(column.role or '') }},
        records.{{ level }}_no, records.household_no, {{ category(column, 'true' if fills else 'false') }},
        {{ 'null' if column.kind in ['date', 'time'] else 'try_cast(' ~ value ~ ' as double)' }},
        {{ value }} is not null and {{ answer(column, 'false') }} is null
    from {{ with_answers(level, [column], fills) }}
    {%- if level == 'day' %} where records.source = 'days'{% endif %}
    {%- endfor %}
    {%- endfor %}
{%- endmacro %}


{# The rows of a relation that has the columns of int_travel__margin_categories, once for each margin. #}
{% macro by_margin(relation) -%}
    (
        select * replace (substring(margin, 4) as margin)
        from (unpivot {{ relation }} on columns('^by_') into name margin value category)
    )
{%- endmacro %}
