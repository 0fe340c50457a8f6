{# The category of an NHTS code, or null if the seed has none for it. #}
{% macro nhts_category(variable, code) -%}
    (
        select any_value(codes.category) from {{ ref('nhts_codes') }} as codes
        where codes.variable = '{{ variable }}' and try_cast({{ code }} as integer) between codes.first_code and codes.last_code
    )
{%- endmacro %}


{% macro nhts_race(hispanic, race) -%}
    coalesce({{ nhts_category('hispanic', hispanic) }}, {{ nhts_category('race', race) }})
{%- endmacro %}


{% macro nhts_weights(column) -%}
    {% for suffix, theirs in [('', ''), ('_5day', '5d'), ('_2day', '2d')] -%}
    cast({{ column }}{{ theirs }} as double) as published_weight{{ suffix }}{{ ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}


{% macro is_nhts() %}
    {% set facts = ref('ingest_survey') %}
    {{ return(rows_of(facts, "select 1 from " ~ facts ~ " where name = 'survey_layout' and value = 'nhts'") | length > 0) }}
{% endmacro %}
