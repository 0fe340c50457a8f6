{# The sample's covariates: 'continuous' if numeric with more than ten values, 'identifier' if
   there are more than a hundred of any other kind, else 'categorical'. #}
{% macro frame_covariates(addresses) %}
    {% set kinds = {} %}
    {% set asked = parts_of(var('nonresponse_variables') or []) %}
    {% for column in (adapter.get_columns_in_relation(addresses) if execute else [])
        if column.name not in ['_responded', 'household_id', 'stratum'] or column.name in asked %}
        {% set values = run_query('select count(distinct ' ~ quoted(column.name) ~ ') from ' ~ addresses).rows[0][0] %}
        {% do kinds.update({column.name:
            'continuous' if column.dtype | upper in ['BIGINT', 'DOUBLE'] and values > 10
            else ('identifier' if values > 100 else 'categorical')
        }) %}
    {% endfor %}
    {{ return(kinds) }}
{% endmacro %}
