{# Replaces the adapter's macro, to fill a model with meta {batches: ...} a part at a time. DuckDB
   holds all of a query's hash tables and sorts at once, and for millions of records they outgrow
   memory_limit together. No row of such a model may depend on another batch. #}
{% macro duckdb__create_table_as(temporary, relation, compiled_code, language='sql') -%}
    {%- set kind = config.get('meta', {}).batches -%}
    {%- set batches = {'years': year_batches, 'breakdowns': breakdown_batches}[kind]() if kind else [] -%}
    {%- if batches | length > 1 -%}
        {%- set rows = 'select * from (\n' ~ compiled_code ~ '\n)' -%}
        {{ dbt.duckdb__create_table_as(temporary, relation, rows ~ ' limit 0', language, *varargs, **kwargs) }}
        {% for condition in batches %}
        insert into {{ relation }} by name {{ rows }} where {{ condition }};
        {% endfor %}
    {%- else -%}
        {{ dbt.duckdb__create_table_as(temporary, relation, compiled_code, language, *varargs, **kwargs) }}
    {%- endif -%}
{%- endmacro %}


{# Runs of FARS years with about 200,000 crashes. #}
{% macro year_batches() %}
    {{ return(run_query("
        select concat('year between ', min(year), ' and ', max(year))
        from (
            select year, sum(count(*)) over (order by year) // 200000 as batch
            from " ~ source('fars', 'accident') ~ " group by year
        )
        group by batch
        order by batch
    ").rows | map('first') | list) }}
{% endmacro %}


{# Each level's breakdowns, for a survey with over a million weighted records. #}
{% macro breakdown_batches() %}
    {% set batches = [] %}
    {% if run_query('select count(*) from ' ~ ref('int_travel__measures')).rows[0][0] > 1000000 %}
        {% for level, breakdowns in breakdowns_by_level().items() %}
            {% for breakdown in ['total'] + breakdowns %}
                {% do batches.append("level = '" ~ level ~ "' and breakdown = " ~ text(breakdown)) %}
            {% endfor %}
        {% endfor %}
    {% endif %}
    {{ return(batches) }}
{% endmacro %}
