with listed as (
    select * from {{ raw('survey', 'days') }}
),

of_trips as (
    select distinct
        household_id,
        person_id,
        coalesce(day_id, '1') as day_id
    from {{ raw('survey', 'trips') }}
    where exists (select 1 from {{ raw('survey', 'trips') }} where day_id is not null)
),

-- Without a table of days, a person has those that their trips name, or else one.
implied as (
    select
        household_id,
        person_id,
        coalesce(of_trips.day_id, '1') as day_id,
        if(count(*) over () > max(persons.person_no) over () + 1, 'trips', 'household') as source
    from {{ ref('stg_survey__persons') }} as persons
    left join of_trips using (household_id, person_id)
    where not exists (select 1 from listed)
),

days as (
    select
        household_id,
        person_id,
        day_id,
        'days' as source,
        travel_date,
        is_complete is not null as says_if_complete,
        coalesce(is_complete, true) as is_complete,
        published_weight,
        published_weight_5day,
        published_weight_2day
    from listed
    union all by name
    select
        *,
        true as is_complete
    from implied
)

select
    cast(row_number() over (order by persons.person_no, days.day_id) - 1 as integer) as day_no,
    persons.person_no,
    household_no,
    days.* replace (
        if(days.source = 'household', households.travel_date, days.travel_date) as travel_date
    ),
    if(days.source = 'household', households.day_of_week, dayofweek(days.travel_date) + 1)
        as day_of_week
from days
inner join {{ ref('stg_survey__persons') }} as persons using (household_id, person_id)
inner join {{ ref('stg_survey__households') }} as households using (household_no)
order by day_no
