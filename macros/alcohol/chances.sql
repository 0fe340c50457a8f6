{# A chance of the 1986 method as a multiple of 2^-30. These add up exactly, in whatever order. #}
{% macro exact_chance(chance) -%}
    (round(({{ chance }}) * 1073741824) / 1073741824)
{%- endmacro %}


{# From a list of people's lists of chances: at each position, the chance of at least one of them. #}
{% macro chances_of_any(lists) -%}
    list_transform(generate_series(1, len({{ lists }}[1])), lambda _position: 1 - list_product(
        list_transform({{ lists }}, lambda _person: 1 - cast(_person[_position] as double))
    ))
{%- endmacro %}
