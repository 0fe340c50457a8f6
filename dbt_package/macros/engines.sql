{# Everything that differs between engines. #}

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


{# A number in SQL. Without an exponent, DuckDB and Spark would take it for a decimal. #}
{% macro _float(number) -%}
    {{ number }}{{ '' if 'e' in number | string else 'e0' }}
{%- endmacro %}


{# Ends a subquery whose columns are used many times. PostgreSQL would copy each one's expression to
   every use, step after step, and then spend minutes compiling the result. #}
{% macro _compute_once() -%}
    {{ return(adapter.dispatch('compute_once', 'roadtally')()) }}
{%- endmacro %}

{% macro default__compute_once() -%}
    {{ return('') }}
{%- endmacro %}

{% macro postgres__compute_once() -%}
    {{ return(' offset 0') }}
{%- endmacro %}
