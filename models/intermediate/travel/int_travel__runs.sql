-- The households of each set of weights, and the days in a year that its trips stand for.
with holidays as (
    select distinct cast(unnest([
        {%- for day in var('holidays') %}{{ text(day) }}, {% endfor -%}
    ]) as date) as travel_date
),

kinds as (
    select
        unnest([{{ var('annual_days') | map('int') | join(', ') }}]) as days,
        unnest([{{ var('annual_days').values() | map('float') | join(', ') }}]) as annual_days
),

households as (
    select
        _row,
        travel_date,
        _day between 2 and 6 as is_weekday
    from {{ ref('stg_survey__households') }}
),

holiday_counts as (
    select count(*) over (order by travel_date range interval 360 day preceding) as in_a_year
    from holidays
    where isodow(travel_date) <= 5
),

counts as (
    select
        count(distinct is_weekday) as parts_of_week,
        -- The most in any one year, as a survey may run for longer.
        (select coalesce(max(in_a_year), 0) from holiday_counts) as weekday_holidays
    from households
),

members as (
    select
        kinds.days,
        households._row as _household,
        case
            when kinds.days = 5
                then kinds.annual_days - counts.weekday_holidays
            -- Weekdays alone, or weekends alone, say nothing of a whole week's trips.
            when kinds.days = 7 and counts.parts_of_week = 1
                then null
            else kinds.annual_days
        end as annual_days
    from kinds
    cross join households
    cross join counts
    where
        kinds.days = 7
        or (kinds.days = 2 and not households.is_weekday)
        or (
            kinds.days = 5 and households.is_weekday
            and not exists (
                select 1 from holidays
                where holidays.travel_date = households.travel_date
            )
        )
)

select
    cast(days as integer) as days,
    _household,
    cast(annual_days as double) as annual_days
from members
where days in ({{ (var('days') or [7, 5, 2]) | map('int') | join(', ') }})
order by days desc, _household asc
