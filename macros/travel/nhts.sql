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
