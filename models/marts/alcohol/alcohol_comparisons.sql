-- Each state against all the others together, as alcohol_difference would set it.
{% set keys = ['year', 'method', 'population', 'state', 'band'] %}

with methods as (
    select * from {{ ref('int_alcohol__methods') }}
    where area = 'US' and state = 'all' and is_preferred
),

sums as (
    select
        * exclude (band_weights, band_squares),
        generate_subscripts(band_weights, 1) as imputation,
        unnest(band_weights) as band_weight,
        unnest(band_squares) as band_squares
    from {{ ref('int_alcohol__band_sums') }}
    semi join methods using (year, area, method)
    where
        subject = 'estimates' and breakdown in ('total', 'state')
        and population in ('drivers', 'fatalities_by_driver_bac') and band like '%+'
),

rests as materialized (
    select
        year,
        method,
        population,
        own.state,
        band,
        whole.band_weight - own.band_weight as band_weight,
        whole.band_squares - own.band_squares as band_squares,
        whole.total_weight - own.total_weight as total_weight,
        whole.total_squares - own.total_squares as total_squares,
        own.band_weight / own.total_weight as own_share,
        {{ roadtally._share_variance(
            'own.band_weight', 'own.band_squares', 'own.total_weight', 'own.total_squares'
        ) }} as own_variance
    from sums as own
    inner join sums as whole using (year, method, population, band, imputation)
    where
        own.breakdown = 'state' and own.state != 'unknown' and whole.breakdown = 'total'
        and whole.total_weight > own.total_weight
),

-- One model drew both sides, so it is the differences that are pooled.
gaps as (
    select
        *,
        own_share - band_weight / total_weight as gap,
        own_variance + {{ roadtally._share_variance(
            'band_weight', 'band_squares', 'total_weight', 'total_squares'
        ) }} as gap_variance
    from rests
),

differences as (
    {{ roadtally.rubin_pool('gaps', 'gap', 'gap_variance', keys, var('confidence')) }}
),

rest_shares as (
    {{ roadtally._pool_shares('rests', keys, var('confidence')) }}
),

own_shares as (
    select * from {{ ref('int_alcohol__pooled_shares') }}
    where subject = 'estimates' and breakdown = 'state'
),

compared as (
    select
        year,
        method,
        population,
        state,
        band,
        own.share,
        rest.share as rest_share,
        differences.estimate as difference,
        differences.se,
        differences.low,
        differences.high,
        own.is_reliable and rest.is_reliable as is_reliable
    from differences
    inner join own_shares as own using (year, method, population, state, band)
    inner join rest_shares as rest using (year, method, population, state, band)
)

select
    compared.*,
    case when compared.is_reliable then compared.low > 0 or compared.high < 0 end as is_significant,
    rank() over (figure order by round(compared.share, 12) desc) as rank,
    count(*) over figure as ranked,
    false as lacks_police_drinking,
    methods.states,
    methods.warning
from compared
inner join methods using (year, method)
window figure as (partition by year, compared.population, compared.band)
order by year, compared.population, compared.state, compared.band
