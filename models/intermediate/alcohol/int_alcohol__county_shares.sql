{% set pooling = imputed_formula(
    roadtally._share_formula(roadtally._in_band('@bac', 8), '@weight', '1', var('confidence')),
    {'bacs': 'bacs', 'weight': 'weight'}, var('imputations')
) %}

-- A year counts if it has counties and preferred BACs.
with years as (
    select methods.*
    from {{ ref('int_alcohol__methods') }} as methods
    semi join (
        select * from {{ ref('alcohol_crashes') }}
        where county_fips is not null and preferred_driver_bacs is not null
    ) using (year, area, state)
    where methods.is_headline
    qualify year > max(year) over (partition by area, state) - 5
),

periods as (
    select
        area,
        state,
        min(year) as first_year,
        max(year) as year,
        cast(count(*) as integer) as years,
        case when bool_and(is_whole_year) then list(year order by year) end as whole_years,
        array_to_string(list_sort(list(distinct method)), '+') as method,
        bool_or(has_few_tests) as has_few_tests,
        {{ joined_warnings('list(warning)') }} as warning
    from years
    group by area, state
),

crashes as (
    select
        area,
        state,
        unnest([coalesce(county_fips, 'unknown'), 'all']) as county,
        cast(fatalities as double) as weight,
        preferred_driver_bacs as bacs,
        list_var_samp({{ impaired('preferred_driver_bacs') }}) as draw_variance
    from {{ ref('alcohol_crashes') }}
    semi join years using (year, area, state)
    where preferred_driver_bacs is not null
),

sums as (
    select
        area,
        state,
        county,
        {% for name, aggregate in pooling.inputs.items() %}
            {{ aggregate }} as {{ name }},
        {% endfor %}
        -- The variance of the count from one imputation to the next, and that of their mean.
        sum(weight * weight * draw_variance) as imputed_squares,
        sum(weight * weight * draw_variance / len(bacs)) as monte_carlo_squares
    from crashes
    group by area, state, county
),

pooled as (
    select
        area,
        state,
        county,
        total_squares as squares,
        imputed_squares,
        monte_carlo_squares,
        {{ roadtally._as_columns(pooling.results) }}
    from {{ roadtally._apply_steps('sums', pooling.steps) }}
)

select
    pooled.*,
    periods.* exclude (area, state)
from pooled
inner join periods using (area, state)
