with holiday_counts as (
    select count(*) over (order by travel_date range interval 360 day preceding) as in_a_year
    from {{ ref('config_travel__holidays') }}
    where isodow(travel_date) <= 5
),

households as (
    select
        households.household_no,
        households.day_of_week between 2 and 6 as is_weekday,
        holidays.travel_date is not null as is_holiday
    from {{ ref('stg_survey__households') }} as households
    left join {{ ref('config_travel__holidays') }} as holidays using (travel_date)
),

counts as (
    select
        count(distinct is_weekday) as parts_of_week,
        -- The most in any one year, as a survey may run for longer.
        (select coalesce(max(in_a_year), 0) from holiday_counts) as weekday_holidays
    from households
)

select
    sets.days,
    households.household_no,
    case
        when sets.days = 5 then sets.annual_days - counts.weekday_holidays
        -- Weekdays alone, or weekends alone, say nothing of a whole week's trips.
        when sets.days = 7 and counts.parts_of_week = 1 then null
        else sets.annual_days
    end as annual_days
from {{ ref('config_travel__day_sets') }} as sets
cross join households
cross join counts
where
    sets.days = 7
    or (sets.days = 5 and households.is_weekday and not households.is_holiday)
    or (sets.days = 2 and not households.is_weekday)
order by sets.days desc, households.household_no asc
