{# What the alcohol record marts and facts share. #}

{# Of a record's two lists, the preferred one. `preferred` is its row of int_alcohol__preferred. #}
{% macro preferred_list(ours, theirs) -%}
    case when preferred.preferred_method = 'published' then {{ theirs }} else {{ ours }} end
{%- endmacro %}


{# Of a row of stg_fars__crash_codes. Null if a column that could have said so is missing. #}
{% macro is_speeding() -%}
    case when meaning = 'speeding' then true when is_complete then false end
{%- endmacro %}


{# A fact's sums: the record, and its share of imputations in each band, which is null without BACs. #}
{% macro band_sums(name, bacs) -%}
    1 as {{ name }}
    {%- for low in [1, 8, 15] %},
    list_avg(list_transform({{ bacs }}, lambda bac: {{ roadtally._in_band('bac', low) }})) as {{ name }}_{{ '%02d' | format(low) }}_plus
    {%- endfor %}
{%- endmacro %}


{# The type of the lists in alcohol_deaths alone, by which an aggregate knows them. #}
{% macro death_list_type() -%}
    UTINYINT[]
{%- endmacro %}
