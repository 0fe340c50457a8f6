with years as (
    select
        year,
        area,
        state,
        forecasts.count is not null as is_forecast,
        coalesce(forecasts.count, years.count) as count,
        coalesce(forecasts.se, 0) as se,
        years.vehicle_miles,
        [if(is_forecast, forecasts.warning, years.warning), years.miles_warning] as warnings
    from {{ ref('int_alcohol__impaired_years') }} as years
    left join (
        select * from {{ ref('int_alcohol__forecasts') }}
        where population = 'fatalities_by_driver_bac' and band = '.08+' and not is_backtest
    ) as forecasts using (year, area, state)
    where
        state != 'all' and years.is_whole_year and not years.lacks_police_drinking
        and years.vehicle_miles is not null
),

-- NHTSA's own years have no error left. Forecasts share a fit, so their errors may add.
rates as (
    select
        year,
        area,
        state,
        is_forecast,
        count(*) over three as rate_years,
        1e8 * sum(count) over three / sum(vehicle_miles) over three as rate,
        1e8 * greatest(sum(se) over three, 1e-9) / sum(vehicle_miles) over three as rate_se,
        flatten(list(warnings) over three) as warnings
    from years
    window three as (partition by area, state order by year range 2 preceding)
    qualify is_forecast
),

gaps as (
    select
        *,
        {{ roadtally._normal_quantile(var('confidence')) }} * rate_se as margin,
        ({{ rate_limit('low') }} - rate) / rate_se as to_low,
        (rate - {{ rate_limit('high') }}) / rate_se as to_high
    from rates
),

chances as (
    select
        *,
        {{ normal_chance_under('to_low') }} as chance_low,
        {{ normal_chance_under('to_high') }} as chance_high
    from gaps
)

select
    year,
    area,
    state,
    cast(rate_years as integer) as rate_years,
    rate,
    greatest(rate - margin, 0) as rate_low,
    rate + margin as rate_high,
    chance_low,
    greatest(1 - chance_low - chance_high, 0) as chance_mid,
    chance_high,
    list_append(
        warnings,
        case when rate_years < 3 then {{ warning('range_of_few_years', years='rate_years') }} end
    ) as warnings
from chances
