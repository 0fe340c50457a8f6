-- .00 and .01+ make up a group, and so do .00 and the two bands of each threshold.
with estimates as (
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
    inner join {{ ref('config_alcohol__bands') }} as bands using (band)
    where bands.low > 0
    group by all
)

select *
from (select * from estimates where band = '.00') as sober
full join splits using (figure)
where (abs(sober.count + splits.drinking - sober.total) <= 1e-9 * sober.total) is not true
