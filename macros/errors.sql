{# Stops the build from Jinja. The prefix tells `roadtally build` to exit with 2. #}
{% macro raise_input_error(message) %}
    {% do exceptions.raise_compiler_error('InputError: ' ~ message) %}
{% endmacro %}


{# The same from SQL, when the expression is evaluated. #}
{% macro input_error(message_sql) -%}
    error(concat('InputError: ', {{ message_sql }}))
{%- endmacro %}
