with listed as (
    select * from {{ raw('survey', 'days') }}
),

-- Trips have a date here only if no other table has one.
of_trips as (
    select
        household_id,
        person_id,
        coalesce(day_id, '1') as day_id,
        min(_date) as trip_date
    from {{ raw('survey', 'trips') }}
    where day_id is not null or _date is not null
    group by all
),

-- Without a table of days, a person has those that their trips name, or else one.
implied as (
    select
        household_id,
        person_id,
        coalesce(of_trips.day_id, '1') as day_id,
        case
            when count(*) over () > count(distinct persons.person_no) over () then 'trips'
            when count(persons.has_diary) over () + count(of_trips.trip_date) over () > 0
                then 'person'
            else 'household'
        end as source,
        coalesce(persons.has_diary, true) as is_complete
    from {{ ref('stg_survey__persons') }} as persons
    left join of_trips using (household_id, person_id)
    where persons.is_asked and not exists (select 1 from listed)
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
    select * from implied
),

-- A person's only day may take its date from them, their household, or the trips of its others.
dated as (
    select
        persons.person_no,
        household_no,
        days.* exclude (travel_date),
        count(*) over (partition by persons.person_no) = 1 as is_only_day,
        coalesce(
            days.travel_date, of_trips.trip_date,
            case
                when is_only_day then coalesce(
                    persons.travel_date, households.travel_date,
                    case
                        when min(of_trips.trip_date) over home = max(of_trips.trip_date) over home
                            then min(of_trips.trip_date) over home
                    end
                )
            end
        ) as diary_date,
        case when is_only_day then households.day_of_week end as households_day
    from days
    inner join {{ ref('stg_survey__persons') }} as persons using (household_id, person_id)
    inner join {{ ref('stg_survey__households') }} as households using (household_no)
    left join of_trips
        on
            days.household_id = of_trips.household_id and days.person_id = of_trips.person_id
            and days.day_id = of_trips.day_id
    window home as (partition by household_no)
)

select
    cast(row_number() over (order by person_no, day_id) - 1 as integer) as day_no,
    * exclude (is_only_day, diary_date, households_day),
    diary_date as travel_date,
    coalesce(dayofweek(diary_date) + 1, households_day) as day_of_week,
    {{ part_of_week('day_of_week') }} as part_of_week
from dated
order by day_no
