-- Targets and respondents side by side; either may be missing, which the weighting refuses.
with targets as (
    select
        targets.level,
        targets.margin,
        coalesce(renamed.new_category, targets.category) as category,
        sum(targets.target) as target,
        sqrt(sum(targets.se * targets.se)) as se,
        min(targets.source) as source
    from {{ ref('stg_survey__targets') }} as targets
    left join {{ ref('config_travel__merges') }} as renamed
        on
            targets.margin = renamed.margin
            and {{ plain_text('targets.category') }} = renamed.plain_category
    where targets.is_margin
    group by all
),

counts as (
    select
        categories.level,
        sets.days,
        categories.margin,
        categories.category,
        count(*) as respondents
    from {{ ref('int_travel__margin_categories') }} as categories
    inner join {{ ref('int_travel__day_sets') }} as sets using (household_no)
    group by all
),

survey_days as (
    select distinct category from {{ ref('int_travel__margin_categories') }}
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
)

select
    level,
    paired.days,
    margin,
    paired.category,
    totals.is_raked,
    paired.respondents,
    paired.target / paired.set_sum as target_share,
    paired.target / paired.set_sum * totals.total as target,
    paired.se / paired.set_sum * totals.total as se,
    paired.source
from paired
inner join {{ ref('int_travel__margin_totals') }} as totals using (level, margin)
where paired.respondents > 0 or paired.target > 0
order by level asc, paired.days desc, margin asc, paired.category asc
