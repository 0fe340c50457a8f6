{# The columns that alcohol figures can be broken down by: the usual ones, then the user's. #}
{% macro alcohol_categories(own_breakdowns) %}
    {% set usual = [
        'state', 'sex', 'vehicle_type', 'age_group', 'time_of_day', 'crash_type', 'week_part',
        'prior_record', 'person_type'
    ] %}
    {{ return((usual + parts_of(own_breakdowns.values() | sum(start=[]))) | reject('eq', 'total') | unique | list) }}
{% endmacro %}
