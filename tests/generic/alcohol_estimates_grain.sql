{# The grain test, on category columns that depend on the setting alcohol_breakdowns. #}
{% test alcohol_estimates_grain(model, may_be_empty) %}
    {% set columns = ['year', 'area', 'method', 'population', 'breakdown', 'band'] %}
    {% for name in alcohol_categories(var('alcohol_breakdowns')) %}
        {% do columns.append(quoted(name)) %}
    {% endfor %}
    {{ test_grain(model, columns, may_be_empty) }}
{% endtest %}
