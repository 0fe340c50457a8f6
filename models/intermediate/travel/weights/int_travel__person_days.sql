with years as (
    select distinct
        days,
        annual_days
    from {{ ref('int_travel__day_sets') }}
),

people as (
    select
        'computed' as method,
        days,
        record_no as person_no,
        weight
    from {{ ref('int_travel__weights') }}
    where level = 'person'
    union all
    select
        'published' as method,
        days,
        record_no as person_no,
        weight
    from {{ ref('int_travel__published_weights') }}
    where level = 'person'
),

diaries as (
    select
        *,
        count(*) over (partition by person_no) as diary_days
    from {{ ref('stg_survey__days') }}
)

select
    people.method,
    days,
    diaries.day_no,
    person_no,
    diaries.household_no,
    -- A person's weight is shared among their days, so the sum is that of an average day.
    people.weight / diaries.diary_days as weight,
    years.annual_days
from people
inner join diaries using (person_no)
inner join years using (days)
order by people.method asc, days desc, diaries.day_no asc
