with drivers as (
    select
        * exclude (bacs, chances),
        unnest(map_keys(chances)) as threshold,
        unnest(map_values(chances)) as chances,
        bacs
    from {{ ref('int_alcohol__emulations') }}
    where role = 'driver'
),

-- A crash reaches a threshold unless none of its drivers does.
reached as (
    select
        year,
        area,
        st_case,
        'fatalities_by_driver_bac' as population,
        0 as unit_no,
        threshold,
        max(dispersion) as dispersion,
        {{ chances_of_any('list(chances order by veh_no, per_no)') }} as chances,
        {{ by_imputation('max(bacs[@])', nhtsa_imputations()) }} as bacs
    from drivers
    group by year, area, st_case, threshold
    union all
    select
        year,
        area,
        st_case,
        'drivers' as population,
        1000 * veh_no + per_no as unit_no,
        threshold,
        dispersion,
        chances,
        bacs
    from drivers
),

in_bands as (
    select
        bottom.year,
        bottom.area,
        crashes.state,
        bottom.population,
        bands.band_no,
        if(bottom.population = 'drivers', 1, crashes.fatalities) as weight,
        bottom.dispersion,
        generate_subscripts(bottom.chances, 1) as imputation,
        unnest(bottom.bacs) between bands.low and bands.high as is_in_band,
        unnest(bottom.chances) - coalesce(unnest(top.chances), 0) as chance
    from reached as bottom
    inner join {{ ref('stg_fars__crashes') }} as crashes using (year, area, st_case)
    inner join {{ ref('config_alcohol__bands') }} as bands
        on bands.subject = 'estimates' and bottom.threshold = bands.low
    left join reached as top
        on
            bottom.year = top.year and bottom.area = top.area and bottom.st_case = top.st_case
            and bottom.population = top.population and bottom.unit_no = top.unit_no
            and bands.high + 1 = top.threshold
)

-- Decimals add up alike in any order.
select
    year,
    area,
    state,
    population,
    band_no,
    imputation,
    sum(if(is_in_band, weight, 0)) as count,
    sum(cast(weight * chance as decimal(18, 9))) as expected,
    sum(cast(dispersion * weight * weight * chance * (1 - chance) as decimal(18, 9)))
        as draw_variance
from in_bands
group by all
