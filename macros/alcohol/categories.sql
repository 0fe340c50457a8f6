{# The columns that alcohol figures can be broken down by: the usual ones, then the user's. #}
{% macro alcohol_categories(own_breakdowns) %}
    {% set usual = [
        'state', 'sex', 'vehicle_type', 'age_group', 'time_of_day', 'crash_type', 'week_part',
        'prior_record', 'person_type'
    ] %}
    {{ return((usual + parts_of(own_breakdowns.values() | sum(start=[]))) | reject('eq', 'total') | unique | list) }}
{% endmacro %}


{# Joins a record's categories in one text, which is much quicker to group by than a struct or a map. #}
{% macro category_separator() -%}
    chr(31)
{%- endmacro %}


{# The warning on a breakdown of the fact sheet with many unknowns, whose other counts are too low. #}
{% macro many_unknown(part, breakdown, code='many_unknown') -%}
    case
        when {{ part }} > 0.1 then {{ warning(
            code, percent="printf('%.0f', 100 * " ~ part ~ ')', breakdown='replace(' ~ breakdown ~ ", '_', ' ')"
        ) }}
    end
{%- endmacro %}
