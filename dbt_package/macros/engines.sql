{# The two things that engines spell differently. #}

{% macro identifier(name) -%}
    {{ return(adapter.dispatch('identifier', 'roadtally')(name | string)) }}
{%- endmacro %}

{% macro default__identifier(name) -%}
    {{ return('"' ~ name | replace('"', '""') ~ '"') }}
{%- endmacro %}

{% macro spark__identifier(name) -%}
    {{ return('`' ~ name | replace('`', '``') ~ '`') }}
{%- endmacro %}


{# dbt's own type_float has four bytes on DuckDB and Spark. #}
{% macro as_double(expression) -%}
    {{ return(adapter.dispatch('as_double', 'roadtally')(expression)) }}
{%- endmacro %}

{% macro default__as_double(expression) -%}
    {{ return('cast(' ~ expression ~ ' as double precision)') }}
{%- endmacro %}

{% macro spark__as_double(expression) -%}
    {{ return('cast(' ~ expression ~ ' as double)') }}
{%- endmacro %}
