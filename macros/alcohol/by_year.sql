{# Replaces the adapter's macro, to fill a model with meta {by_year: true} a few FARS years at a
   time. DuckDB holds all of a query's hash tables and sorts at once, and for millions of people
   they outgrow memory_limit together. No row of such a model may depend on another year. #}
{% macro duckdb__create_table_as(temporary, relation, compiled_code, language='sql') -%}
    {%- if config.get('meta', {}).by_year -%}
        {%- set rows = 'select * from (\n' ~ compiled_code ~ '\n)' -%}
        {{ dbt.duckdb__create_table_as(temporary, relation, rows ~ ' limit 0', language, *varargs, **kwargs) }}
        {% for first, last in fars_year_batches() %}
        insert into {{ relation }} by name {{ rows }} where year between {{ first }} and {{ last }};
        {% endfor %}
    {%- else -%}
        {{ dbt.duckdb__create_table_as(temporary, relation, compiled_code, language, *varargs, **kwargs) }}
    {%- endif -%}
{%- endmacro %}


{# The first and last year of each run of years with about 200,000 crashes. #}
{% macro fars_year_batches() %}
    {{ return(run_query('
        select min(year), max(year)
        from (
            select year, sum(count(*)) over (order by year) // 200000 as batch
            from ' ~ source('fars', 'accident') ~ ' group by year
        )
        group by batch
        order by batch
    ').rows) }}
{% endmacro %}
