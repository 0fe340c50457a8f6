-- Targets and respondents side by side; either may be missing, which the weighting refuses.
with targets as (
    select * from {{ ref('int_travel__merged_targets') }}
),

records as (
    select
        categories.*,
        sets.days
    from {{ ref('int_travel__margin_categories') }} as categories
    left join {{ ref('int_travel__day_sets') }} as sets using (household_no)
),

found as (
    select
        level,
        days,
        margin,
        category,
        count(*) as respondents
    from {{ by_margin('records') }}
    group by all
),

counts as (
    select * from found
    where days is not null
),

survey_days as (
    select distinct category from found
    where margin in ('day', 'travel_day')
),

set_targets as (
    select
        targets.*,
        sets.days
    from targets
    cross join (select distinct days from {{ ref('int_travel__day_sets') }}) as sets
    -- Weekday weights have no use for Sunday's target, nor weekend weights for Monday's.
    where
        sets.days = 7
        or targets.margin not in ('day', 'travel_day')
        or exists (
            select 1 from counts
            where
                counts.days = sets.days
                and counts.margin = targets.margin
                and counts.category = targets.category
        )
        -- A day of this part of the week that nobody has is kept, so that the checks name it.
        or (
            targets.category not in (select survey_days.category from survey_days)
            and not list_contains(
                if(sets.days = 5, ['01', '07'], ['02', '03', '04', '05', '06']), targets.category
            )
        )
),

paired as (
    select
        level,
        days,
        margin,
        category,
        coalesce(counts.respondents, 0) as respondents,
        set_targets.target,
        set_targets.se,
        set_targets.source,
        sum(set_targets.target) over (partition by level, days, margin) as set_sum
    from set_targets
    full join counts using (level, days, margin, category)
),

-- Counts of a universe stand as given. Its shares wait for the weighting to say how large it is.
scaled as (
    select
        paired.*,
        totals.is_raked,
        totals.total as level_total,
        case
            when not totals.has_universe then totals.total
            when totals.kind = 'count' then paired.set_sum
        end as margin_total
    from paired
    inner join {{ ref('int_travel__margin_totals') }} as totals using (level, margin)
)

select
    level,
    days,
    margin,
    category,
    is_raked,
    (level, margin) in (
        select
            parts.level,
            parts.margin
        from {{ ref('int_travel__margin_parts') }} as parts
        where parts.soft_names is not null
    ) as is_soft,
    respondents,
    target / set_sum as target_share,
    if(category = {{ not_asked() }}, level_total - margin_total, target / set_sum * margin_total)
        as target,
    se / set_sum * margin_total as se,
    scaled.se / set_sum as share_se,
    level_total,
    source
from scaled
where respondents > 0 or scaled.target > 0
order by level asc, days desc, margin asc, category asc
