{# A user's text as a SQL string. #}
{% macro text(value) -%}
    '{{ value | string | replace("'", "''") }}'
{%- endmacro %}


{# A user's column name as a SQL identifier. #}
{% macro quoted(name) -%}
    {{ roadtally.identifier(name) }}
{%- endmacro %}


{% macro all_quoted(names) -%}
    {% for name in names %}{{ quoted(name) }}{{ ', ' if not loop.last }}{% endfor %}
{%- endmacro %}


{# YAML reads 2022-07-04 as a date, which JSON cannot hold. #}
{% macro as_json_value(value) %}
    {% if value is mapping %}
        {% set plain = {} %}
        {% for key, item in value.items() %}
            {% do plain.update({as_json_value(key): as_json_value(item)}) %}
        {% endfor %}
    {% elif value is sequence and value is not string %}
        {% set plain = [] %}
        {% for item in value %}
            {% do plain.append(as_json_value(item)) %}
        {% endfor %}
    {% else %}
        {% set plain = value.isoformat() if value.isoformat is defined else value %}
    {% endif %}
    {{ return(plain) }}
{% endmacro %}


{# Stops the build from Jinja. The prefix tells `roadtally build` to exit with 2. #}
{% macro raise_input_error(message) %}
    {% do exceptions.raise_compiler_error('InputError: ' ~ message) %}
{% endmacro %}


{# The same from SQL, when the expression is evaluated. #}
{% macro input_error(message_sql) -%}
    error(concat('InputError: ', {{ message_sql }}))
{%- endmacro %}
