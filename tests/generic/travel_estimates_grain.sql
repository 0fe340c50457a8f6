{# The grain test, on category columns that depend on the setting travel_breakdowns. #}
{% test travel_estimates_grain(model) %}
    {% set columns = ['method', 'days', 'measure', 'breakdown'] %}
    {% for name in parts_of(['stratum', 'sex', 'age_group', 'purpose', 'mode', 'vehicle_type'] + var('travel_breakdowns')) %}
        {% do columns.append(quoted(name)) %}
    {% endfor %}
    {{ test_grain(model, columns) }}
{% endtest %}
