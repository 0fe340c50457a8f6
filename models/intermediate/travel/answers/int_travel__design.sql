with diaries as (
    select
        days.day_no,
        days.source,
        days.part_of_week,
        days.is_complete,
        cast(days.is_complete as integer)
        / greatest(count(*) filter (days.is_complete) over (partition by person_no), 1) as share,
        coalesce(days.published_weight, persons.published_weight * share) as theirs,
        coalesce(days.published_weight_5day, persons.published_weight_5day) as theirs_5day
    from {{ ref('stg_survey__days') }} as days
    inner join {{ ref('stg_survey__persons') }} as persons using (person_no)
    union all by name
    select
        {{ part_of_week('day_of_week') }} as part_of_week,
        true as is_complete,
        1 as share
    from {{ ref('stg_survey__households') }}
    where not exists (select 1 from {{ ref('stg_survey__days') }})
),

trips as (
    select
        count(coalesce(published_weight, published_weight_5day, published_weight_2day)) > 0
            as have_weights,
        median(nullif(published_weight, 0) / nullif(diaries.theirs, 0)) as days_stood_for,
        sum(published_weight) / nullif(sum(diaries.theirs), 0) as mean_days_stood_for
    from {{ ref('stg_survey__trips') }}
    inner join diaries using (day_no)
    where coalesce(published_weight, published_weight_5day, published_weight_2day) is not null
),

weeks as (
    select
        count(*) filter (source != 'household') > 0 as has_days,
        case
            when
                {{ 'day' in (var('calendar_margins', none) or []) }}
                and count(distinct part_of_week) = 2 then 7
            else {{ days_covered('share') }}
        end as our_days,
        if(count(theirs_5day) = 0, {{ days_covered('theirs') }}, 7) as their_part,
        -- Days without a date are mostly those without a trip, which no part of the week may lack.
        count(*) filter (is_complete and part_of_week is null)
        <= 0.02 * count(*) filter (is_complete) as is_dated
    from diaries
),

targets as (
    select count(*) > 0 as has_targets from {{ ref('stg_survey__targets') }}
    where is_raked
),

sets as (
    select map(list(days), list(annual_days)) as annual_days
    from {{ ref('config_travel__day_sets') }}
)

select
    weeks.has_days,
    if(weeks.has_days, 'diarist', 'person') as days_weighted_as,
    targets.has_targets,
    weeks.is_dated,
    weeks.our_days,
    if(map_contains(sets.annual_days, weeks.their_part), weeks.their_part, 7) as their_days,
    -- A contractor may multiply weekdays by 260, or by 365.
    coalesce(
        case when trips.days_stood_for >= 0.9 * sets.annual_days[7] then sets.annual_days[7] end,
        sets.annual_days[their_days]
    ) as their_annual_days,
    coalesce(abs(trips.mean_days_stood_for / their_annual_days - 1) > 1e-3, false)
        as are_their_trips_adjusted,
    not trips.have_weights and not targets.has_targets and not exists (
        select 1 from {{ ref('int_travel__columns') }}
        where level = 'trip' and role = 'weight' and not starts_with(column_name, 'published_')
    ) as trips_take_day_weights
from weeks
cross join trips
cross join targets
cross join sets
