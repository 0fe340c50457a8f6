{# The grain test, on category columns that depend on the setting travel_breakdowns. #}
{% test travel_estimates_grain(model) %}
    {% set columns = ['method', 'days', 'measure', 'breakdown'] %}
    {% for name in category_aliases() %}
        {% do columns.append(quoted(name)) %}
    {% endfor %}
    {{ test_grain(model, columns) }}
{% endtest %}
