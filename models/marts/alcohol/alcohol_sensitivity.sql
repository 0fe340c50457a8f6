with sums as (
    select * from {{ ref('int_alcohol__shifted_sums') }}
),

bounds as (
    select distinct
        year,
        area,
        population,
        band,
        known_weight / total_weight as none_drank_share,
        possible_weight / total_weight as all_drank_share
    from sums
),

pooled as (
    {{ roadtally._pool_shares(
        'sums', ['year', 'area', 'population', 'band', 'odds_factor'], var('confidence')
    ) }}
)

select
    year,
    area,
    population,
    band,
    pooled.odds_factor,
    cast(pooled.total as bigint) as total,
    pooled.count,
    pooled.share,
    pooled.se,
    pooled.low,
    pooled.high,
    bounds.none_drank_share,
    bounds.all_drank_share,
    methods.states,
    methods.warning
from pooled
inner join bounds using (year, area, population, band)
inner join {{ ref('int_alcohol__methods') }} as methods using (year, area)
where methods.method = 'glom' and methods.state = 'all'
order by year, area, population, band, pooled.odds_factor
