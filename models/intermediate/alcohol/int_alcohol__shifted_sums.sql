-- The sums by imputation again, with the untested people's odds of drinking times each factor.
with people as not materialized (
    select
        *,
        role = 'driver' as is_driver,
        -- An untested child is known to be at zero.
        tested_bac is null and levels[1] > 0 as is_untested
    from {{ ref('int_alcohol__imputations') }}
),

limits as (
    select
        band,
        low
    from {{ ref('config_alcohol__bands') }}
    where subject = 'estimates' and is_open
),

factors as (
    select distinct unnest(cast({{ as_json(var('sensitivity_odds')) }} as double[])) as odds_factor
),

crashes as materialized (
    select
        year,
        area,
        st_case,
        cast(row_number() over (order by year, area, st_case) as integer) as crash_no,
        sizes.fatalities,
        count(people.role) > 0 as has_people,
        coalesce(max(people.tested_bac), 0) as known_bac,
        coalesce(max(people.tested_bac) filter (people.is_driver), 0) as known_driver_bac,
        count(*) filter (people.is_untested) > 0 as has_untested,
        count(*) filter (people.is_untested and people.is_driver) > 0 as has_untested_driver
    from {{ ref('stg_fars__crashes') }} as sizes
    semi join people as imputed using (year, area)
    left join people using (year, area, st_case)
    group by year, area, st_case, sizes.fatalities
),

records (year, area, population, weight, known_bac, is_untested) as (
    select
        year,
        area,
        'drivers',
        1,
        coalesce(tested_bac, 0),
        is_untested
    from people
    where is_driver
    union all
    -- As in alcohol_crashes, a crash with nobody to impute has a driver's BAC but no BAC.
    select
        year,
        area,
        'fatalities',
        fatalities,
        known_bac,
        has_untested
    from crashes
    where has_people
    union all
    select
        year,
        area,
        'fatalities_by_driver_bac',
        fatalities,
        known_driver_bac,
        has_untested_driver
    from crashes
),

alike as (
    select
        *,
        sum(weight) as weights,
        sum(weight * weight) as squares
    from records
    group by all
),

known as (
    select
        year,
        area,
        population,
        band,
        low,
        sum(weights) as total_weight,
        sum(squares) as total_squares,
        sum(if(known_bac >= low, weights, 0)) as known_weight,
        sum(if(known_bac >= low, squares, 0)) as known_squares,
        sum(if(known_bac >= low or is_untested, weights, 0)) as possible_weight
    from alike
    cross join limits
    group by all
),

-- Most draws are sober at every factor and drop out, so this is quicker than sums by position.
draws as (
    select
        crashes.crash_no,
        people.is_driver,
        cast(generate_subscripts(people.levels, 1) as smallint) as imputation,
        unnest(people.levels) as bac,
        unnest(people.odds_needed) as odds_needed
    from people
    inner join crashes using (year, area, st_case)
    where people.is_untested
),

-- An untested person in an imputation, with the least factor at which they drank.
drinkers as materialized (
    select
        draws.* exclude (odds_needed),
        list_min(list_filter(grid.factors, lambda factor: odds_needed <= factor)) as least_factor
    from draws
    cross join (select list(cast(odds_factor as float)) as factors from factors) as grid
    where odds_needed <= (select cast(max(odds_factor) as float) from factors)
),

drinking_crashes as (
    select
        crash_no,
        imputation,
        low,
        min(least_factor) as by_anyone,
        min(if(is_driver, least_factor, null)) as by_drivers,
        count(*) as people
    from drinkers
    inner join limits on bac >= low
    group by all
),

alike_crashes as (
    select
        year,
        area,
        imputation,
        low,
        fatalities,
        if(known_bac < low, by_anyone, null) as by_anyone,
        if(known_driver_bac < low, by_drivers, null) as by_drivers,
        count(*) as records
    from drinking_crashes
    inner join crashes using (crash_no)
    group by all
),

alike_drivers as (
    select
        year,
        area,
        imputation,
        bac,
        least_factor,
        count(*) as records
    from drinkers
    inner join crashes using (crash_no)
    where is_driver
    group by all
),

-- The records that enter a band through an untested person, and at which factor.
added as (
    select
        alike_drivers.* exclude (bac),
        low,
        'drivers' as population,
        1 as weight
    from alike_drivers
    inner join limits on bac >= low
    union all by name
    select
        * exclude (fatalities, by_anyone, by_drivers),
        fatalities as weight,
        unnest(['fatalities', 'fatalities_by_driver_bac']) as population,
        unnest([by_anyone, by_drivers]) as least_factor
    from alike_crashes
),

shifted as (
    select
        year,
        area,
        population,
        low,
        odds_factor,
        imputation,
        sum(records * weight) as added_weight,
        sum(records * weight * weight) as added_squares
    from added
    inner join factors on least_factor <= cast(odds_factor as float)
    group by all
)

select
    known.* exclude (low, known_squares),
    odds_factor,
    imputation,
    known.known_weight + coalesce(shifted.added_weight, 0) as band_weight,
    known.known_squares + coalesce(shifted.added_squares, 0) as band_squares
from known
cross join factors
cross join generate_series(1, {{ var('imputations') | int }}) as imputations (imputation)
left join shifted using (year, area, population, low, odds_factor, imputation)
where known.total_weight > 0
