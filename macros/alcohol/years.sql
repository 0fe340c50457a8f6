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


{# An aggregate: what emulated years add to the variance of a sum, as they share half of their drift.
   `error` is a year's part of the imputation's standard error. A change takes no credit for it. #}
{% macro shared_drift(error, is_change) -%}
    {%- set emulated = "filter (method = 'emulated' and not " ~ is_change ~ ')' -%}
    coalesce(power(sum({{ error }}) {{ emulated }}, 2) - sum(power({{ error }}, 2)) {{ emulated }}, 0) / 2
{%- endmacro %}


{# An aggregate over rows of int_alcohol__methods: the warning on a change between years whose shares
   of killed drivers with a test result are 25 points apart, and more than three standard errors. #}
{% macro testing_differs() -%}
    case
        when max(tested_share) - min(tested_share) > greatest(0.25, 3 * sqrt(0.5 / min(killed_drivers)))
            then {{ warning(
                'testing_differs',
                least="printf('%.0f', 100 * min(tested_share))", least_year='arg_min(year, (tested_share, year)) filter (tested_share is not null)',
                most="printf('%.0f', 100 * max(tested_share))", most_year='arg_max(year, (tested_share, year)) filter (tested_share is not null)'
            ) }}
    end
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
