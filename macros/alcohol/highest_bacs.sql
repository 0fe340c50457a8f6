{# The highest BAC in each imputation, from a list of people's lists. Null if there is none. #}
{% macro highest_bacs(lists) -%}
    list_reduce({{ lists }}, lambda highest, person: list_transform(
        highest, lambda bac, imputation: greatest(bac, person[imputation])
    ))
{%- endmacro %}
