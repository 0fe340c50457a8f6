{# Sums over years of coefficient x figure, with their errors. `terms` has one row for each row of
   int_alcohol__series and sum that it enters, with end_year and coefficient.

   Years are imputed separately, so their variances add. Each has (m - 1) (T / V)^2 degrees of
   freedom, where V is the imputation's part of T; Satterthwaite's rule for the sum then reduces to
   (m - 1) (sum of T)^2 / (sum of V^2). The sums are ordered so that other years cannot change
   their last digits. #}
{% macro alcohol_sum_over_years(terms, years) -%}
    with sums as (
        select
            end_year as year,
            area,
            method,
            population,
            breakdown,
            state,
            band,
            measure,
            min(year) as first_year,
            arg_min_null(value, year) as first_value,
            arg_max_null(value, year) as last_value,
            -- A share of nobody is null, which a plain sum would take for zero.
            bool_and(value is not null or coefficient = 0) as is_known,
            case when is_known then sum(coefficient * value order by year) end as estimate,
            case when is_known then sum(power(coefficient * se, 2) order by year) end as variance,
            (min(imputations) - 1) * variance * variance
            / nullif(sum(power(coefficient * imputation_se, 4) order by year), 0) as finite_df,
            sum(total) as total,
            bool_and(is_reliable) as is_reliable,
            bool_and(has_published) as is_all_published,
            bool_or(lacks_police_drinking) as lacks_police_drinking
        from {{ terms }}
        group by end_year, area, method, population, breakdown, state, band, measure
        having count(*) = {{ years }}
    ),

    with_df as (
        select
            *,
            sqrt(variance) as se,
            -- Rounding can put a df of exactly 1 just under it.
            case when se is not null then greatest(coalesce(finite_df, cast('Infinity' as double)), 1) end as df
        from sums
    )

    select
        *,
        {{ roadtally.t_quantile('df', var('confidence')) }} * se as margin,
        -- One method covers every year of a sum: NHTSA's if it can, else ours.
        (method = 'published') = is_all_published as is_preferred
    from with_df
{%- endmacro %}
