with shares as (
    select
        * exclude (categories),
        coalesce(categories['state'], 'all') as state
    from {{ ref('int_alcohol__pooled_shares') }}
    where breakdown in ('total', 'state')
),

places as (
    select distinct
        year,
        area,
        method,
        breakdown,
        state,
        band
    from shares
)

-- A state that had crashes but nobody of a population has a count of zero, and no share.
select
    places.*,
    populations.population,
    coalesce(shares.total, 0) as total,
    coalesce(shares.is_reliable, false) as is_reliable,
    unnest(['count', 'share']) as measure,
    unnest([coalesce(shares.count, 0), shares.share]) as value,
    unnest([coalesce(shares.count_se, 0), shares.se]) as se,
    unnest([coalesce(shares.imputation_se * shares.total, 0), shares.imputation_se])
        as imputation_se,
    methods.imputations,
    methods.preference,
    methods.has_few_tests
from places
inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, method)
cross join {{ ref('alcohol_populations') }} as populations
left join shares using (year, area, method, breakdown, state, band, population)
where methods.is_imputed
