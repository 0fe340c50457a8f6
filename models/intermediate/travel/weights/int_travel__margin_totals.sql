-- Each margin's sum, and what it must be multiplied by to reach its level's total.
with of_universes as (
    select distinct
        level,
        margin
    from {{ by_margin(ref('int_travel__margin_categories')) }}
    where category = {{ not_asked() }}
),

sums as (
    select
        level,
        margin,
        bool_and(is_raked) as is_raked,
        sum(target) as margin_sum,
        count(of_universes.margin) > 0 as has_universe,
        -- Printed shares are rounded: to whole percents, each by up to half of one.
        case
            when bool_and(abs(target - round(target, if(target < 1, 2, 0))) < 1e-9)
                then least(greatest(0.005 * count(*), 0.01), 0.025)
            else 0.01
        end + 1e-9 as rounding,
        case
            when margin = 'total' then 'count'
            when abs(sum(target) - 1) <= rounding then 'share'
            when abs(sum(target) / 100 - 1) <= rounding then 'percent'
            else 'count'
        end as kind
    from {{ ref('stg_survey__targets') }}
    left join of_universes using (level, margin)
    group by level, margin
),

design as (
    select sum(design_weight) as total from {{ ref('stg_survey__households') }}
),

totals as (
    select
        level,
        coalesce(
            max(margin_sum) filter (margin = 'total'),
            quantile_disc(margin_sum, 0.5) filter (
                kind = 'count' and is_raked and not has_universe
            ),
            if(level = 'household', strata.total, null),
            if(level = 'household' and design.total > 200, design.total, null),
            -- With no total well above 100, targets that add up to 100 are counts.
            max(margin_sum) filter (kind = 'percent' and is_raked),
            if(level = 'household', design.total, null)
        ) as total
    from sums
    cross join design
    cross join (select sum(households) as total from {{ ref('stg_survey__strata') }}) as strata
    group by level, design.total, strata.total
)

select
    sums.* exclude (rounding),
    totals.total
from sums
inner join totals using (level)
order by sums.level, sums.margin
