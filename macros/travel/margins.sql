{# Each level's margins, with the columns that they cross as `parts`. #}
{% macro travel_margins() %}
    {% set parts = ref('int_travel__margin_parts') %}
    {{ return(dicts_of(parts, 'select level, margin, is_calendar, list(column_name order by position) as parts from ' ~ parts ~ ' group by all')) }}
{% endmacro %}


{# The setting merge_categories as the records spell it: {margin: {category: new category}}. #}
{% macro merged_categories() %}
    {% set merges, found = raw('survey', 'merges'), {} %}
    {% for row in dicts_of(ref('ingest_survey'), 'from ' ~ merges) %}
        {% do found.setdefault(row.margin, {}).update({row.category: row.new_category}) %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{# A record's category. A margin such as income+size joins its columns' answers in order, each merged
   as it says, unless a merge names the whole. `columns` are those of the level, by name. #}
{% macro margin_category(margin, columns, merges) -%}
    {%- set answers, merged = [], [] -%}
    {%- for name in margin.parts -%}
        {%- if margin.is_calendar -%}
            {%- set answer = "printf('%02d', homes." ~ ('day_of_week' if name == 'day' else 'month') ~ ')' -%}
        {%- elif name in columns and name != 'total' -%}
            {%- set answer = 'coalesce(' ~ category(columns[name]) ~ ", 'unknown')" -%}
        {%- else -%}
            {%- set answer = "'all'" -%}
        {%- endif -%}
        {%- do answers.append(answer) -%}
        {%- do merged.append(recoded(answer, merges.get(name))) -%}
    {%- endfor -%}
    {%- set plus = " || '+' || " -%}
    {%- if answers | length == 1 -%}
    {{ merged[0] }}
    {%- else -%}
    case
        when {{ not_asked() }} in ({{ answers | join(', ') }}) then {{ not_asked() }}
        {%- for category, new_category in merges.get(margin.margin, {}).items() %}
        when {{ answers | join(plus) }} = {{ text(category) }} then {{ text(new_category) }}
        {%- endfor %}
        else {{ merged | join(plus) }}
    end
    {%- endif -%}
{%- endmacro %}
