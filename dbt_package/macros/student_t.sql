{# Student's t in plain arithmetic, since no engine has it. #}

{# The t that leaves `confidence` between -t and t. `df` is a SQL expression: 1 or more (else the
   result is null), and possibly infinite. #}
{% macro t_quantile(df, confidence=0.95) -%}
    {%- do roadtally._require(df is number or (df is string and df), 't_quantile', 'df', df, 'a number or a SQL expression') -%}
    {%- do roadtally._check_confidence('t_quantile', confidence) -%}
    {%- set coefficients = roadtally._t_polynomial(confidence) -%}
    {%- set x = '(2 / ' ~ roadtally.as_double(df) ~ ' - 1)' -%}
    {#- In blocks of five terms: parsers give up on a polynomial nested twenty deep. -#}
    {%- set blocks = [] -%}
    {%- for block in coefficients | batch(5) -%}
        {%- set terms = [] -%}
        {%- for coefficient in block %}{% do terms.append(roadtally._float(coefficient)) %}{% endfor -%}
        {%- do blocks.append('(' ~ roadtally._horner(terms, x) ~ ')') -%}
    {%- endfor -%}
    case when {{ df }} >= 1 then exp({{ roadtally._horner(blocks, 'power(' ~ x ~ ', 5)') }}) end
{%- endmacro %}


{# The polynomial in x whose coefficients, lowest power first, are these SQL expressions. #}
{% macro _horner(terms, x) -%}
    {%- if terms | length > 2 -%}
        {{ terms[0] }} + {{ x }} * ({{ roadtally._horner(terms[1:], x) }})
    {%- else -%}
        {{ terms | join(' + ' ~ x ~ ' * ') }}
    {%- endif -%}
{%- endmacro %}


{# The same at infinite df, as a number. #}
{% macro _normal_quantile(confidence) %}
    {% set coefficients = roadtally._t_polynomial(confidence) %}
    {{ return(roadtally._exp(coefficients[::2] | sum - coefficients[1::2] | sum)) }}
{% endmacro %}


{# The fitted polynomial at one confidence: coefficients of the powers of 2 / df - 1. #}
{% macro _t_polynomial(confidence) %}
    {% set fit = roadtally._t_coefficients() %}
    {% set y = (roadtally._minus_ln(1 - confidence) ** 0.5 - fit.centre) / fit.half_width %}
    {% set coefficients = [] %}
    {% for row in fit.rows %}
        {% set horner = namespace(sum=0) %}
        {% for value in row | reverse %}
            {% set horner.sum = horner.sum * y + value %}
        {% endfor %}
        {% do coefficients.append(horner.sum) %}
    {% endfor %}
    {{ return(coefficients) }}
{% endmacro %}


{# P(|T| > t), from Craig's form of the tail: (2 / pi) times the integral over v > 0 of
   (1 + t^2 cosh(v)^2 / df)^(-df / 2) / cosh(v). It needs no gamma function, and the trapezoid rule
   in w, with v = sinh(w), converges fast. Past 1e8 df the normal is nearer than rounding allows. #}
{% macro _t_tail(t, df) -%}
    {%- set step = 0.08 -%}
    {%- set bounded = 'least(' ~ df ~ ', 1e8)' -%}
    case when {{ t }} is not null and {{ df }} > 0 then least(1, 0
    {%- for node in range(48) -%}
        {%- set rise = roadtally._exp(node * step) -%}
        {%- set growth = roadtally._exp((rise - 1 / rise) / 2) -%}
        {%- set cosh_v = (growth + 1 / growth) / 2 -%}
        {%- set weight = step * (rise + 1 / rise) / cosh_v / 3.141592653589793 / (2 if loop.first else 1) %}
        + {{ roadtally._float(weight) }} * exp(greatest(-600, -{{ bounded }} / 2 * ln(1 + {{ t }} * {{ t }} * {{ roadtally._float(cosh_v ** 2) }} / {{ bounded }})))
    {%- endfor -%}
    ) end
{%- endmacro %}


{% macro _normal_tail(z) -%}
    {{ roadtally._t_tail(z, '1e8') }}
{%- endmacro %}


{# Jinja has powers, but no exp or ln. #}
{% macro _exp(x) %}
    {{ return(2.718281828459045 ** x) }}
{% endmacro %}

{% macro _minus_ln(x) %}
    {% set newton = namespace(root=0) %}
    {% for _ in range(20) %}
        {% set newton.root = newton.root + 1 - x * 2.718281828459045 ** newton.root %}
    {% endfor %}
    {{ return(newton.root) }}
{% endmacro %}
