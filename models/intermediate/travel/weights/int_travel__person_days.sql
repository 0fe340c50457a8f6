with design as (
    select * from {{ ref('int_travel__design') }}
),

-- Published weights are not ours to withhold for a part of the week that was not surveyed.
years as (
    select distinct
        days,
        unnest(['computed', 'published']) as method,
        unnest([
            sets.annual_days,
            if(lacks is not null and not lacks_trips, given.annual_days, sets.annual_days)
        ]) as annual_days
    from (select distinct * exclude (household_no) from {{ ref('int_travel__day_sets') }}) as sets
    inner join {{ ref('config_travel__day_sets') }} as given using (days)
),

published_days as (
    select
        days,
        record_no as day_no,
        weight
    from {{ ref('int_travel__published_weights') }}
    where level = 'day'
),

people as (
    select
        'computed' as method,
        days,
        record_no as person_no,
        weight
    from {{ ref('int_travel__weights') }}
    where level = (select days_weighted_as from design)
    union all
    select
        'published' as method,
        days,
        record_no as person_no,
        weight
    from {{ ref('int_travel__published_weights') }}
    anti join published_days using (days)
    where level = 'person'
),

diaries as (
    select
        *,
        count(*) over (partition by days, person_no) as diary_days
    from (
        select
            unnest(day_sets) as days,
            person_no,
            day_no
        from {{ ref('int_travel__dates') }}
        where day_no is not null
    )
    union all
    select
        unnest([7, 5, 2]) as days,
        person_no,
        day_no,
        1 as diary_days
    from {{ ref('stg_survey__days') }}
    where source = 'household'
),

-- Where trips came without weights, theirs are made here, so diarists stand for all who were asked:
-- for those of the same household size, and for any size that has no diarist.
by_size as (
    select
        days,
        person_no,
        people.weight,
        sum(people.weight) over one_size / sum(people.weight) filter (
            (days, person_no) in (select (diaries.days, diaries.person_no) from diaries)
        ) over one_size as size_factor
    from people
    inner join (
        select
            person_no,
            is_asked,
            least(count(*) over (partition by household_no), 4) as household_size
        from {{ ref('stg_survey__persons') }}
        where (select trips_take_day_weights from design)
    ) as members using (person_no)
    where members.is_asked
    window one_size as (partition by days, members.household_size)
),

responses as (
    select
        days,
        person_no,
        size_factor * sum(weight) over one_set
        / sum(weight) filter (isfinite(size_factor)) over one_set as factor
    from by_size
    window one_set as (partition by days)
    qualify isfinite(size_factor)
),

weighted as (
    select
        people.method,
        days,
        diaries.day_no,
        -- A person's weight is shared among their days, so the sum is that of an average day.
        people.weight / diaries.diary_days * coalesce(responses.factor, 1) as weight
    from people
    inner join diaries using (days, person_no)
    left join responses using (days, person_no)
    union all by name
    select
        'published' as method,
        *
    from published_days
),

-- A week has five weekdays and two weekend days, whatever mix of them was reported.
balanced as (
    select
        weighted.*,
        listed.person_no,
        listed.household_no,
        case
            when method = 'computed' and days = 7 and design.our_days = 7 then listed.part_of_week
        end as scaled_as,
        coalesce(
            scaled_as / 7
            * sum(weighted.weight) filter (scaled_as is not null) over ()
            / sum(weighted.weight) over (partition by scaled_as), 1
        ) as week_factor,
        -- Published weights of weekdays alone are the weekday weights too.
        method = 'published' and days = 7 and design.their_days != 7 as is_of_one_part
    from weighted
    inner join {{ ref('stg_survey__days') }} as listed using (day_no)
    cross join design
)

select
    method,
    unnest(if(is_of_one_part, [7, design.their_days], [days])) as days,
    balanced.day_no,
    balanced.person_no,
    balanced.household_no,
    balanced.weight * balanced.week_factor as weight,
    if(is_of_one_part, design.their_annual_days, years.annual_days) as annual_days,
    balanced.scaled_as,
    balanced.week_factor
from balanced
inner join years using (method, days)
cross join design
