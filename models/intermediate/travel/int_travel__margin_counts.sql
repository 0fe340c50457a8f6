-- Targets and respondents side by side; either may be missing, which the weighting refuses.
{% set weekdays = ['02', '03', '04', '05', '06'] %}

with targets as (
    select
        level,
        margin,
        case margin
            when '' then category
            {% for margin, groups in by_column('merge_categories').items() %}
                when {{ text(margin) }} then {{ merged('category', groups) }}
            {% endfor %}
            else category
        end as category,
        sum(target) as target,
        sqrt(sum(se * se)) as se,
        min(source) as source
    from {{ ref('stg_survey__targets') }}
    where is_margin
    group by all
),

counts as (
    select
        cells.level,
        runs.days,
        cells.margin,
        cells.category,
        count(*) as respondents
    from {{ ref('int_travel__cells') }} as cells
    inner join {{ ref('int_travel__runs') }} as runs using (_household)
    group by all
),

survey_days as (
    select distinct category from {{ ref('int_travel__cells') }}
    where margin in ('day', 'travel_day')
),

run_targets as (
    select
        targets.*,
        runs.days
    from targets
    cross join (select distinct days from {{ ref('int_travel__runs') }}) as runs
    -- Weekday weights have no use for Sunday's target, nor weekend weights for Monday's.
    where
        runs.days = 7
        or targets.margin not in ('day', 'travel_day')
        or exists (
            select 1 from counts
            where
                counts.days = runs.days
                and counts.margin = targets.margin
                and counts.category = targets.category
        )
        -- A day of this part of the week that nobody has is kept, so that the checks name it.
        or (
            targets.category not in (select survey_days.category from survey_days)
            and not list_contains(if(runs.days = 5, ['01', '07'], {{ weekdays }}), targets.category)
        )
),

paired as (
    select
        level,
        days,
        margin,
        category,
        coalesce(counts.respondents, 0) as respondents,
        run_targets.target,
        run_targets.se,
        run_targets.source,
        sum(run_targets.target) over (partition by level, days, margin) as run_sum
    from run_targets
    full join counts using (level, days, margin, category)
)

select
    level,
    paired.days,
    margin,
    paired.category,
    totals.is_raked,
    paired.respondents,
    paired.target / paired.run_sum as target_share,
    paired.target / paired.run_sum * totals.total as target,
    paired.se / paired.run_sum * totals.total as se,
    paired.source
from paired
inner join {{ ref('int_travel__totals') }} as totals using (level, margin)
where paired.respondents > 0 or paired.target > 0
order by level asc, paired.days desc, margin asc, paired.category asc
