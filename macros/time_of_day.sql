{# NHTSA's day and night, from the hour (0 to 23). #}
{% macro time_of_day(hour) -%}
    case when {{ hour }} between 6 and 17 then 'day' when {{ hour }} >= 0 then 'night' else 'unknown' end
{%- endmacro %}
