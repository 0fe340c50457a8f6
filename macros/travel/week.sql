{# 5 for a weekday and 2 for a weekend day, from 1 (Sunday) to 7. Null if the day is unknown. #}
{% macro part_of_week(day_of_week) -%}
    case when {{ day_of_week }} between 2 and 6 then 5 when {{ day_of_week }} in (1, 7) then 2 end
{%- endmacro %}


{# An aggregate: the days that diaries with these weights stand for. With under 5% of the weight on
   weekends they are of weekdays (5), and the other way about. #}
{% macro days_covered(weight) -%}
    {%- set weekends = 'coalesce(sum(' ~ weight ~ ') filter (part_of_week = 2), 0) / nullif(sum(' ~ weight ~ ') filter (part_of_week is not null), 0)' -%}
    case when {{ weekends }} < 0.05 then 5 when {{ weekends }} > 0.95 then 2 else 7 end
{%- endmacro %}
