{# The highest BAC in each imputation, from a list of people's lists. Null if there is none. #}
{% macro highest_bacs(lists) -%}
    list_transform({{ lists }}[1], lambda _bac, _imputation: list_max(
        list_transform({{ lists }}, lambda _person: _person[_imputation])
    ))
{%- endmacro %}
