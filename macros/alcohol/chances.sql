{# A chance of the 1986 method as a multiple of 2^-30. These add up exactly, in whatever order. #}
{% macro exact_chance(chance) -%}
    (round(({{ chance }}) * 1073741824) / 1073741824)
{%- endmacro %}
