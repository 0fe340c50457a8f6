with crashes as (
    select
        area,
        state,
        coalesce(crashes.county_fips, 'unknown') as county,
        crashes.fatalities,
        {{ impaired('crashes.preferred_driver_bacs') }} as own_draws,
        -- Years may differ in their number of imputations. Errors come from those that all have.
        list_slice(own_draws, 1, min(len(crashes.preferred_driver_bacs)) over one_state) as draws
    from {{ ref('alcohol_crashes') }} as crashes
    semi join {{ ref('int_alcohol__county_years') }} using (year, area, state)
    window one_state as (partition by area, state)
),

alike as (
    select
        area,
        state,
        wholes.county,
        crashes.draws,
        list_avg(crashes.own_draws) as chance,
        sum(crashes.fatalities) as weight,
        sum(crashes.fatalities * crashes.fatalities) as squares
    from crashes
    cross join unnest([crashes.county, 'all']) as wholes (county)
    group by all
),

sums as (
    select
        area,
        state,
        county,
        imputation,
        sum(weight * draw) as band_weight,
        sum(squares * draw) as band_squares,
        sum(weight) as total_weight,
        sum(squares) as total_squares
    from (
        select
            *,
            generate_subscripts(draws, 1) as imputation,
            unnest(draws) as draw
        from alike
    )
    group by all
    order by imputation, area, state, county
),

pooled as (
    {{ roadtally._pool_shares('sums', ['area', 'state', 'county'], var('confidence')) }}
),

-- `imputed_squares` is the variance of the count from one imputation to the next.
sizes as (
    select
        area,
        state,
        county,
        min(len(draws)) as imputations,
        sum(squares) as squares,
        sum(weight * chance order by draws, chance) as whole_count,
        sum(squares * list_var_samp(draws) order by draws, chance) as imputed_squares
    from alike
    group by all
)

-- The count itself is from all of each year's imputations.
select
    area,
    state,
    county,
    pooled.total,
    sizes.whole_count as count,
    greatest(pooled.count_low + sizes.whole_count - pooled.count, 0) as count_low,
    least(pooled.count_high + sizes.whole_count - pooled.count, pooled.total) as count_high,
    sizes.whole_count / pooled.total as share,
    pooled.se,
    pooled.is_reliable,
    sizes.imputations,
    sizes.squares,
    sizes.imputed_squares
from pooled
inner join sizes using (area, state, county)
order by area, state, county
