{# The warning on our imputations in a breakdown by columns that the imputation does not know. #}
{% macro unmodelled_warning(column_names) -%}
    'the imputation does not know ' || {{ column_names }} || ', so differences are understated (imputation_covariates)'
{%- endmacro %}
