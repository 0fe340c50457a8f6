{# A list with one aggregate for each imputation. `@` stands for its position, so
   by_imputation('max(bacs[@])', 2) is [max(bacs[1]), max(bacs[2])]. DuckDB has no aggregate over the
   elements of lists. #}
{% macro by_imputation(aggregate, imputations) -%}
    {%- set parts = aggregate.split('@') -%}
    [{% for position in range(1, imputations | int + 1) %}{{ parts | join(position | string) }}{{ ', ' if not loop.last }}{% endfor %}]
{%- endmacro %}


{# The same where the records may have either our number of imputations or NHTSA's. A group's lists
   must be of one length, which the result then has too. #}
{% macro by_any_imputation(aggregate, list, imputations) -%}
    list_slice({{ by_imputation(aggregate, [imputations | int, nhtsa_imputations()] | max) }}, 1, max(len({{ list }})))
{%- endmacro %}


{% macro nhtsa_imputations() %}
    {{ return(10) }}
{% endmacro %}
