with years as (
    select * from {{ ref('int_alcohol__years') }}
    where is_emulated or is_backtest
),

imputations as (
    select
        year,
        area,
        wholes.place as state,
        population,
        band_no,
        cast(sum(count) as double) as count,
        cast(sum(expected) as double) as expected,
        cast(sum(draw_variance) as double) as draw_variance
    from {{ ref('int_alcohol__forecast_counts') }} as counts
    cross join unnest([counts.state, 'all']) as wholes (place)
    group by year, area, wholes.place, population, band_no, imputation
),

-- The error is the noise in NHTSA's draws, that in ours, and the drift and the fit's error, by
-- which the imputations' expected counts differ.
forecasts as (
    select
        year,
        area,
        state,
        population,
        band_no,
        avg(imputations.count) as center,
        sqrt(
            greatest(avg(draw_variance), 0) / {{ nhtsa_imputations() }}
            + power(center - avg(expected), 2) + var_samp(expected)
        ) as se
    from imputations
    group by year, area, state, population, band_no
),

totals as (
    select
        year,
        area,
        wholes.place as state,
        sum(fatalities) as fatalities_by_driver_bac,
        sum(drivers) as drivers
    from {{ ref('alcohol_crashes') }} as crashes
    semi join years using (year, area)
    cross join unnest([crashes.state, 'all']) as wholes (place)
    group by year, area, wholes.place
),

limited as (
    select
        forecasts.*,
        if(population = 'drivers', totals.drivers, totals.fatalities_by_driver_bac) as total,
        {{ roadtally._normal_quantile(var('confidence')) }} * forecasts.se as margin
    from forecasts
    inner join totals using (year, area, state)
    semi join (
        select * from {{ ref('int_alcohol__methods') }}
        where is_headline
    ) using (year, area, state)
)

select
    year,
    area,
    state,
    population,
    bands.band,
    cast(limited.total as bigint) as total,
    limited.center as count,
    limited.se,
    greatest(limited.center - limited.margin, 0) as low,
    least(limited.center + limited.margin, limited.total) as high,
    limited.center / limited.total as share,
    array_to_string(years.example_years, ', ') as reference_years,
    years.is_backtest,
    methods.states,
    methods.warning
from limited
inner join {{ ref('config_alcohol__bands') }} as bands using (band_no)
inner join years using (year, area)
inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, state)
-- NHTSA publishes whole years.
where methods.method = 'forecast' and methods.is_whole_year and bands.subject = 'estimates'
