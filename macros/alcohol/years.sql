{# Sums over years, which are imputed separately. #}

{# A year has (m - 1) (T / V)^2 degrees of freedom, where V is the imputation's part of its variance
   T. Satterthwaite's rule then gives (m - 1) (sum of T)^2 / (sum of V^2). Rounding can put a df of
   exactly 1 just under it. #}
{% macro summed_df(variance, imputed_squares, imputations) -%}
    greatest(coalesce(
        ({{ imputations }} - 1) * power({{ variance }}, 2) / nullif({{ imputed_squares }}, 0),
        cast('Infinity' as double)
    ), 1)
{%- endmacro %}


{# A state's range for the grant of 23 USC 405(d), by its deaths per 100 million miles. #}
{% macro rate_range(rate) -%}
    case
        when {{ rate }} <= {{ rate_limit('low') }} then 'low'
        when {{ rate }} >= {{ rate_limit('high') }} then 'high'
        when {{ rate }} is not null then 'mid'
    end
{%- endmacro %}


{% macro rate_limit(range) -%}
    {{ {'low': 0.3, 'high': 0.6}[range] }}
{%- endmacro %}


{# The standard normal distribution function. #}
{% macro normal_chance_under(z) -%}
    (0.5 + sign({{ z }}) * (1 - {{ roadtally._normal_tail(z) }}) / 2)
{%- endmacro %}
