{# What the alcohol record marts and facts share. #}

{# Whether one of `people` is in a row of the seed alcohol_populations. #}
{% macro is_in_population(people, populations) -%}
    {{ populations }}.unit = 'person'
    and {{ people }}.role = {{ populations }}.only_role
    and ({{ people }}.is_killed or not {{ populations }}.only_killed)
    and coalesce({{ people }}.restraint = {{ populations }}.only_restraint, true)
    and coalesce(contains('+' || {{ populations }}.only_vehicle_types || '+', '+' || {{ people }}.vehicle_type || '+'), true)
{%- endmacro %}


{# A fact's sums: the record, and its share of imputations in each band, which is null without BACs. #}
{% macro band_sums(name, bacs) -%}
    1 as {{ name }}
    {%- for low in [1, 8, 15] %},
    list_avg(list_transform({{ bacs }}, lambda bac: {{ roadtally._in_band('bac', low) }})) as {{ name }}_{{ '%02d' | format(low) }}_plus
    {%- endfor %}
{%- endmacro %}


{# The type of the lists in alcohol_deaths alone, by which an aggregate knows even a few of them. #}
{% macro death_list_type() -%}
    UTINYINT[]
{%- endmacro %}
