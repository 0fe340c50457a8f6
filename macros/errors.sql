{# Stops the build from Jinja. The prefix tells `roadtally build` to exit with 2. #}
{% macro raise_input_error(message) %}
    {% do exceptions.raise_compiler_error('InputError: ' ~ message) %}
{% endmacro %}


{# The same from SQL, when the expression is evaluated. #}
{% macro input_error(message_sql) -%}
    error(concat('InputError: ', {{ message_sql }}))
{%- endmacro %}


{# Ends a model that is a check: it has no rows, or stops the build with each `problem` of the relation. #}
{% macro stop_on(problems) -%}
    select cast({{ input_error('listed') }} as varchar) as problem
    from (select string_agg(distinct problem, chr(10) order by problem) as listed from {{ problems }})
    where listed is not null
{%- endmacro %}
