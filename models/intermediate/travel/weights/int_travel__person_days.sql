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

weighted as (
    select
        people.method,
        days,
        diaries.day_no,
        -- A person's weight is shared among their days, so the sum is that of an average day.
        people.weight / diaries.diary_days as weight
    from people
    inner join diaries using (days, person_no)
    union all by name
    select
        'published' as method,
        *
    from published_days
)

select
    method,
    days,
    day_no,
    listed.person_no,
    listed.household_no,
    weighted.weight,
    years.annual_days
from weighted
inner join {{ ref('stg_survey__days') }} as listed using (day_no)
inner join years using (method, days)
