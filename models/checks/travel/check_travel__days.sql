-- What days that are incomplete or absent do to the weights.
with days as (
    select * from {{ ref('stg_survey__days') }}
    where source != 'household'
),

asked as (
    select * from {{ ref('stg_survey__persons') }}
    where is_asked
),

sums as (
    select
        days,
        sum(weight) filter (level = 'diarist') / sum(weight) filter (level = 'person') as covered
    from {{ ref('int_travel__weights') }}
    where level != 'household' and record_no in (select person_no from asked)
    group by days
),

published as (
    select
        days,
        sum(weight) filter (level = 'day') as of_days,
        sum(weight) filter (level = 'person') as of_people
    from {{ ref('int_travel__published_weights') }}
    where level != 'person' or record_no in (select person_no from asked)
    group by days
),

unrepresented as (
    select
        sum(published_weight) filter (
            person_no not in (select days.person_no from days where days.is_complete)
        ) / sum(published_weight) as share
    from asked
    where
        exists (select 1 from days)
        and not exists (select 1 from published where of_days is not null)
),

rates as (
    select
        avg(trips) filter (is_complete) as of_complete,
        avg(trips) filter (not is_complete) as of_incomplete,
        count(*) filter (not is_complete) as incomplete_days
    from (
        select
            days.is_complete,
            count(trips.trip_no) as trips
        from days
        left join {{ ref('stg_survey__trips') }} as trips using (day_no)
        group by day_no, days.is_complete
    )
),

factors as (
    select factor from {{ raw('survey', 'trip_factors') }}
),

doubts (code, input, column_name, details, only_method, only_days) as (
    select
        'unused_completeness',
        'days',
        column_name,
        null,
        'computed',
        null
    from {{ ref('int_travel__columns') }}
    where
        role = 'completeness'
        and column_name != 'is_complete'
        and not exists (select 1 from days where says_if_complete)
    union all
    select
        'reversed_completeness',
        'days',
        'is_complete',
        json_object(
            'incomplete', printf('%.1f', of_incomplete), 'complete', printf('%.1f', of_complete)
        ),
        null,
        null
    from rates
    where incomplete_days >= 30 and of_incomplete > 1.3 * of_complete
    union all
    -- FHWA's are from 1.03 to 1.19.
    select
        'odd_trip_factors',
        'trip_factors',
        'factor',
        json_object('least', printf('%g', min(factor)), 'most', printf('%g', max(factor))),
        'computed',
        null
    from factors
    having min(factor) < 0.7 or max(factor) > 3
    union all
    select distinct
        'published_without_factors',
        'trip_factors',
        'all',
        null,
        'published',
        null
    from {{ ref('int_travel__weight_sets') }}
    where
        level = 'trip' and method = 'published' and exists (select 1 from factors)
        and not (select trips_take_day_weights from {{ ref('int_travel__design') }})
    union all
    select
        'diary_universe',
        'persons',
        'all',
        json_object('people', value),
        null,
        null
    from {{ ref('ingest_survey') }}
    where name = 'diarists' and value != 'all people'
    union all
    select
        'without_diaries',
        'persons',
        'published_weight',
        json_object('percent', printf('%.0f', 100 * share)),
        'published',
        null
    from unrepresented
    cross join {{ ref('int_travel__design') }}
    where
        share > 0.02 and not (trips_take_day_weights or are_their_trips_adjusted)
        and exists (select 1 from {{ ref('int_travel__published_weights') }} where level = 'trip')
    union all
    select
        'class_without_diary',
        'days',
        'all',
        json_object('days', days, 'percent', printf('%.1f', 100 * covered)),
        'computed',
        days
    from sums
    where covered < 1 - 1e-6
    union all
    select
        'day_weights_disagree',
        'days',
        'published_weight',
        json_object(
            'days', days, 'of_days', printf('%,.0f', of_days),
            'of_people', printf('%,.0f', of_people)
        ),
        'published',
        -- Weights of weekdays alone are quoted under another number of days.
        case when (select their_days from {{ ref('int_travel__design') }}) = 7 then days end
    from published
    -- Without ages, small children cannot be told from those who did not respond.
    where of_days / of_people not between 0.9 and 1.02
),

notes (code, input, column_name, row_count, example) as (
    select
        'incomplete_day',
        'days',
        'is_complete',
        count(*),
        min(household_id)
    from days
    where not is_complete
    union all
    select
        'person_without_day',
        'persons',
        'person_id',
        count(*),
        min(household_id)
    from asked
    anti join (select * from days where is_complete) using (person_no)
    where exists (select 1 from days)
    union all
    select
        'trip_without_factor',
        'trips',
        'trip_factors',
        count(*),
        min(household_id)
    from {{ ref('stg_survey__trips') }}
    anti join {{ ref('int_travel__trip_factors') }} using (trip_no)
    where exists (select 1 from factors)
)

select * from notes -- noqa: AM07
union all by name
select
    *,
    'trip' as from_level
from doubts
