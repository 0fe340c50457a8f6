{# A formula is a list of steps. Each step maps new names to expressions, in which @name is the
   result of an earlier step. That way one formula serves a query here, and a DuckDB function. #}

{% macro _apply_steps(relation, steps) -%}
    {%- for step in steps | reverse %}
    (select *
        {%- for name, expression in step.items() %},
        {{ expression | replace('@', '') }} as {{ name }}
        {%- endfor %}
    from
    {%- endfor %}
    {{ relation }}
    {%- for step in steps %}{{ roadtally._compute_once() }}) as step_{{ loop.index }}{% endfor %}
{%- endmacro %}


{# The rows 1 to n, in a column named position_. #}
{% macro _positions(n) -%}
    (values {% for position in range(1, n + 1) %}({{ position }}){{ ', ' if not loop.last }}{% endfor %}) as positions (position_)
{%- endmacro %}


{# The expression at that position: with _positions, turns columns into rows. #}
{% macro _at_position(expressions) -%}
    case position_ {% for expression in expressions %}when {{ loop.index }} then {{ expression }} {% endfor %}end
{%- endmacro %}
