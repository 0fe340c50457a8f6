with holiday_counts as (
    select count(*) over (order by travel_date range interval 360 day preceding) as in_a_year
    from {{ ref('config_travel__holidays') }}
    where isodow(travel_date) <= 5
),

parts as (
    select
        part_of_week as days,
        count(*) as households,
        count(*) filter (has_trips) as travelling
    from {{ ref('int_travel__dates') }}
    where part_of_week is not null
    group by all
),

-- The trips of weekends, or of weekdays, were left out if that part has under a tenth of the
-- travellers that the other's rate gives it, and those are 5 or more. The NHTS's weekends have 0.9.
without_trips as (
    select part.days
    from parts as part
    inner join parts as other on part.days != other.days
    where
        part.households * other.travelling / other.households
        >= greatest(5, 10 * part.travelling)
),

sets as (
    select
        days,
        annual_days - case
            -- The most in any one year, as a survey may run for longer.
            when days = 5 and not is_daily
                then (select coalesce(max(in_a_year), 0) from holiday_counts)
            else 0
        end as annual_days,
        -- One part of the week says nothing of the other's trips.
        days = 7 and design.our_days != 7 as lacks_days,
        case
            when lacks_days then if(design.our_days = 5, 'weekends', 'weekdays')
            else (
                select if(min(without_trips.days) = 5, 'weekday trips', 'weekend trips')
                from without_trips
                where given.days in (7, without_trips.days)
                having count(*) > 0
            )
        end as lacks
    from {{ ref('config_travel__day_sets') }} as given
    cross join {{ ref('int_travel__design') }} as design
),

members as (
    select
        7 as days,
        household_no
    from {{ ref('stg_survey__households') }}
    union
    select
        unnest(day_sets) as days,
        household_no
    from {{ ref('int_travel__dates') }}
    union
    select
        design.their_days as days,
        households.household_no
    from {{ ref('stg_survey__households') }} as households
    cross join {{ ref('int_travel__design') }} as design
    where not design.has_targets
)

select
    days,
    members.household_no,
    case when sets.lacks is null then sets.annual_days end as annual_days,
    sets.lacks,
    sets.lacks is not null and not sets.lacks_days as lacks_trips
from sets
inner join members using (days)
