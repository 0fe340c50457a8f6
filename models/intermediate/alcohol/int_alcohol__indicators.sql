-- From a record to its interval, 2 of 4: is a BAC in a band? With the threshold .10, the bands
-- .00, .01-.09 and .10+ give the report's indicators fpc, spc and tpc.
select
    draws.year,
    groups.area,
    draws.method,
    groups.population,
    groups.breakdown,
    groups.category,
    group_no,
    draws.imputation,
    draws.bac,
    draws.weight,
    draws.squares,
    draws.untested_weight,
    bands.band_no,
    bands.band,
    cast(draws.bac between bands.low and bands.high as integer) as is_in_band
from {{ ref('int_alcohol__draw_counts') }} as draws
inner join {{ ref('int_alcohol__groups') }} as groups using (group_no)
cross join {{ ref('config_alcohol__bands') }} as bands
-- The 1986 method knows no threshold but .10.
where draws.method != 'discriminant' or (bands.low in (0, 1, 10) and bands.high in (0, 9, 94))
