{% set group = ['year', 'area', 'method', 'population', 'source'] %}
{% set keys = group | join(', ') %}

with counts as (
    select * from {{ ref('int_alcohol__bac_counts') }}
),

totals as (
    select
        {{ keys }},
        imputation,
        sum(people) as total
    from counts
    group by all
),

seen as (
    select distinct
        {{ keys }},
        bac
    from counts
),

-- An imputation in which nobody has the value counts as zero.
imputations as (
    select
        {{ keys }},
        bac,
        totals.total as total_weight,
        totals.total as total_squares,
        coalesce(counts.people, 0) as band_weight,
        coalesce(counts.people, 0) as band_squares
    from totals
    inner join seen using ({{ keys }})
    left join counts using ({{ keys }}, imputation, bac)
    -- In one order, so that other years cannot change the last digits of a sum.
    order by imputation
),

pooled as (
    {{ roadtally._pool_shares('imputations', group + ['bac'], var('confidence')) }}
)

select
    {{ keys }},
    pooled.bac,
    cast(pooled.total as bigint) as total,
    pooled.count,
    pooled.share,
    pooled.se,
    pooled.low,
    pooled.high,
    pooled.wilson_low,
    pooled.wilson_high,
    pooled.is_reliable,
    pooled.method != 'published' and years.lacks_police_drinking as lacks_police_drinking,
    pooled.method = years.preferred_method as is_preferred
from pooled
inner join {{ ref('int_alcohol__years') }} as years using (year, area)
order by all
