with counts as (
    select * from {{ ref('int_alcohol__bac_counts') }}
),

totals as (
    select
        year,
        area,
        method,
        population,
        source,
        imputation,
        sum(people) as total
    from counts
    group by all
),

seen as (
    select distinct
        year,
        area,
        method,
        population,
        source,
        bac
    from counts
),

-- An imputation in which nobody has the value counts as zero.
imputations as (
    select
        year,
        area,
        method,
        population,
        source,
        bac,
        totals.total as total_weight,
        totals.total as total_squares,
        coalesce(counts.people, 0) as band_weight,
        coalesce(counts.people, 0) as band_squares
    from totals
    inner join seen using (year, area, method, population, source)
    left join counts using (year, area, method, population, source, imputation, bac)
),

pooled as (
    {{ roadtally._pool_shares(
        'imputations', ['year', 'area', 'method', 'population', 'source', 'bac'], var('confidence')
    ) }}
)

select
    year,
    area,
    method,
    population,
    source,
    pooled.bac,
    cast(pooled.total as bigint) as total,
    pooled.count,
    pooled.share,
    pooled.se,
    pooled.low,
    pooled.high,
    pooled.wilson_low,
    pooled.wilson_high,
    {{ is_reliable('pooled.is_reliable', "(has_few_tests and source != 'tested')") }}
        as is_reliable,
    false as lacks_police_drinking,
    methods.is_preferred,
    methods.states,
    methods.warning,
    pooled.count_low,
    pooled.count_high
from pooled
inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, method)
where methods.state = 'all'
order by all
