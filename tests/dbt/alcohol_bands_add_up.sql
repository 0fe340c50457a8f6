-- .00 and .01+ make up a group, and so do .00 and the two bands of each threshold. Only deaths
-- in a crash without a driver are in no band.
with bands as (
    select * from {{ ref('config_alcohol__bands') }}
    where subject = 'estimates'
),

estimates as (
    select
        struct_pack(*columns({{ is_named(
            ['year', 'area', 'method', 'population', 'breakdown'] + alcohol_categories(var('alcohol_breakdowns'))
        ) }})) as figure,
        band,
        total,
        count
    from {{ ref('alcohol_estimates') }}
),

splits as (
    select
        estimates.figure,
        if(bands.is_open, bands.low, bands.high + 1) as threshold,
        sum(estimates.count) as drinking
    from estimates
    inner join bands using (band)
    -- .15+ need not have a band below it.
    where
        bands.low = 1
        or bands.low - 1 in (select high from bands where low = 1)
    group by all
),

driverless as (
    select
        year,
        area,
        'fatalities_by_driver_bac' as population,
        sum(fatalities) as deaths
    from {{ ref('alcohol_crashes') }}
    where drivers = 0
    group by all
),

gaps as (
    select
        figure.year,
        figure.area,
        figure.method,
        figure.population,
        figure.breakdown,
        splits.threshold,
        sum(sober.total) as total,
        sum(abs(sober.total - sober.count - splits.drinking)) as bandless,
        bool_and(sober.count + splits.drinking is not null) as has_both
    from (select * from estimates where band = '.00') as sober
    full join splits using (figure)
    group by all
)

select *
from gaps
left join driverless using (year, area, population)
where (has_both and abs(bandless - coalesce(deaths, 0)) <= 1e-9 * total) is not true
