with fits as (
    select
        year,
        area,
        wholes.place as state,
        population,
        band_no,
        fit,
        cast(sum(count) as double) as count,
        cast(sum(draw_variance) as double) as draw_variance
    from {{ ref('int_alcohol__forecast_counts') }} as counts
    cross join unnest([counts.state, 'all']) as wholes (place)
    group by year, area, wholes.place, population, band_no, fit
),

-- The error is the noise in NHTSA's draws, its drift and tilt between years, and our fit's error.
expected as (
    select
        year,
        area,
        state,
        population,
        band_no,
        max(fits.count) filter (fit = 1) as centre,
        sqrt(
            greatest(max(draw_variance) filter (fit = 1), 0) / {{ nhtsa_imputations() }}
            + power(max(fits.count) filter (fit = 2) - centre, 2)
            + power(max(fits.count) filter (fit = 3) - centre, 2)
            + var_samp(fits.count) filter (fit > 3)
        ) as se
    from fits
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
    semi join {{ ref('int_alcohol__forecast_years') }} using (year, area)
    cross join unnest([crashes.state, 'all']) as wholes (place)
    group by year, area, wholes.place
),

limited as (
    select
        expected.*,
        if(population = 'drivers', totals.drivers, totals.fatalities_by_driver_bac) as total,
        {{ roadtally._normal_quantile(var('confidence')) }} * expected.se as margin
    from expected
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
    limited.centre as count,
    limited.se,
    greatest(limited.centre - limited.margin, 0) as low,
    least(limited.centre + limited.margin, limited.total) as high,
    limited.centre / limited.total as share,
    array_to_string(years.reference_years, ', ') as reference_years,
    years.is_backtest,
    methods.states,
    methods.warning
from limited
inner join {{ ref('config_alcohol__bands') }} as bands using (band_no)
inner join {{ ref('int_alcohol__forecast_years') }} as years using (year, area)
inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, state)
where methods.method = 'forecast' and bands.subject = 'estimates'
