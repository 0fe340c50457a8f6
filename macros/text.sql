{# A user's text as a SQL string. #}
{% macro text(value) -%}
    '{{ value | string | replace("'", "''") }}'
{%- endmacro %}


{# A user's column name as a SQL identifier. #}
{% macro quoted(name) -%}
    {{ roadtally.identifier(name) }}
{%- endmacro %}


{% macro all_quoted(names, between=', ') -%}
    {% for name in names %}{{ quoted(name) }}{{ between if not loop.last }}{% endfor %}
{%- endmacro %}


{# A setting's value as one SQL value, for a model to turn into rows. #}
{% macro as_json(value) -%}
    cast({{ text(tojson(as_json_value(value))) }} as json)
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


{# A pattern for DuckDB's columns(), which picks those of these names that a table has. #}
{% macro is_named(names) -%}
    lambda name: name in ({% for name in names %}{{ text(name | string | trim | lower) }}{{ ', ' if not loop.last }}{% endfor %})
{%- endmacro %}


{# A list of warnings, each of several joined by `; `, as one such text without repeats; or null. #}
{% macro joined_warnings(warnings) -%}
    nullif(array_to_string(list_sort(list_distinct(string_split(array_to_string({{ warnings }}, '; '), '; '))), '; '), '')
{%- endmacro %}


{# Text that sorts as a reader would sort these categories: 2 before 10, and under_16 before 16-20. #}
{% macro sort_key(categories) -%}
    array_to_string(list_transform({{ categories }}, lambda _category: array_to_string(list_transform(
        regexp_extract_all(
            regexp_replace(lower(_category), '^(under|less|lt|<)\D*(\d)', '!\2'), '^-\d+(?:\.\d+)?|\d+(?:\.\d+)?|\D'
        ),
        lambda _part: coalesce(printf('%016.3f', try_cast(_part as double) + 1e6), _part)
    ), '')), ' ')
{%- endmacro %}
