{# The highest BAC in each imputation, from a list of people's lists. Null if there is none. #}
{% macro highest_bacs(lists) -%}
    list_transform(generate_series(1, len({{ lists }}[1])), lambda _imputation: list_max(
        list_transform({{ lists }}, lambda _person: _person[_imputation])
    ))
{%- endmacro %}
