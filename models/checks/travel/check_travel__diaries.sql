-- A row must be one trip, a day one day, and a published weight must stand for annual_days.
{% set columns = survey_columns() %}
{% set of_legs = columns | selectattr('role', 'in', ['linked_trip', 'leg']) | list %}
{% set moving = columns | selectattr('level', 'eq', 'trip')
    | selectattr('column_name', 'in', ['miles', 'mode']) | list %}
-- A trip's own date or day, from any column that is named like one.
with dated as (
    select
        answers.column_name,
        trips.day_no,
        answers.role,
        answers.value,
        try_cast(left(answers.value, 10) as date) as date
    from ({{ answer_rows(columns | selectattr('role', 'in', ['day', 'time']) | list) }}) as answers
    inner join {{ ref('stg_survey__trips') }} as trips on answers.record_no = trips.trip_no
),

trip_days as (
    select
        column_name,
        day_no,
        coalesce(cast(date as varchar), split_part(value, ' ', 1)) as day,
        date,
        (select count(*) > 0 from {{ raw('survey', 'days') }}) as is_listed,
        count(*) as trips
    from dated
    -- A time of day says nothing, unless it comes with a date.
    where
        date is not null or if(role = 'day', value is not null, regexp_matches(value, '^\d+/\d+/'))
    group by all
),

people as (
    select
        column_name,
        day_no,
        count(*) as days,
        sum(trips) as trips,
        sum(trips) - max(trips) as extra_trips,
        -- The last trips of a night may carry the next day's date.
        days = 2 and coalesce(max(date) - min(date) = 1, true)
        and (extra_trips <= 2 or (bool_and(is_listed) and count(date) = 2)) as is_late,
        is_late and not bool_and(is_listed) as is_suspect
    from trip_days
    group by column_name, day_no
),

several_days as (
    select
        column_name,
        count(*) filter (days > 1) as people,
        coalesce(sum(extra_trips) filter (not is_late), 0) / sum(trips) as extra_share,
        avg(cast(is_suspect as integer)) as late_share,
        max(days) as most_days
    from people
    group by column_name
),

day_counts as (
    select
        level,
        column_name,
        count(*) filter (number > 1) as records
    from ({{ answer_rows(columns | selectattr('role', 'eq', 'day_count') | list) }})
    group by all
),

other_dates as (
    select
        days.column_name,
        sum(days.trips) filter (days.date - diaries.travel_date not in (0, 1)) as trips,
        sum(days.trips) as all_trips
    from trip_days as days
    inner join {{ ref('stg_survey__days') }} as diaries using (day_no)
    group by all
),

-- A day's own published weight, or else its share of its person's.
day_weights as (
    select
        weights.days,
        diaries.day_no,
        arg_min(
            weights.weight / if(weights.level = 'day', 1, diaries.diary_days), weights.level
        ) as weight
    from (
        select
            day_no,
            unnest(['day', 'person']) as level,
            unnest([day_no, person_no]) as record_no,
            count(*) over (partition by person_no) as diary_days
        from {{ ref('stg_survey__days') }}
        where is_complete
    ) as diaries
    inner join {{ ref('int_travel__published_weights') }} as weights using (level, record_no)
    group by all
),

trip_weights as (
    select
        days,
        if(days = 7 and their_days != 7, their_annual_days, sets.annual_days) as annual_days,
        median(trip_weights.weight / day_weights.weight) as days_stood_for
    from {{ ref('int_travel__published_weights') }} as trip_weights
    inner join {{ ref('config_travel__day_sets') }} as sets using (days)
    inner join {{ ref('stg_survey__trips') }} as trips on trip_weights.record_no = trips.trip_no
    inner join day_weights using (days, day_no)
    cross join {{ ref('int_travel__design') }}
    where trip_weights.level = 'trip'
    group by all
),

of_trips_alone as (
    select
        count(*) as days,
        count(distinct person_no) * count(distinct day_id) as possible_days
    from {{ ref('stg_survey__days') }}
    where source = 'trips'
),

-- Signs of legs: changes of mode, of which the NHTS has 0.6%; a shared linked trip; a second leg.
legs as (
    select
        column_name,
        sum(codes.records) filter (regexp_matches(
            coalesce(codes.label, codes.code),
            '(?i)(chang|switch)\w*[\W_]+(\w+[\W_]+){0,3}(mode|transport)'
            || '|mode[\W_]*(change|switch)|^transfer'
        )) as records,
        0.02 * sum(codes.records) as tolerated
    from {{ raw('survey', 'survey_codes') }} as codes
    where codes.level = 'trip' and regexp_matches(column_name, 'purp')
    group by column_name
    union all
    select
        answers.column_name,
        if(
            answers.role = 'linked_trip',
            count(answers.value) - count(distinct trips.day_no || ' ' || answers.value),
            count(*) filter (answers.number = 2)
        ) as records,
        0 as tolerated
    from ({{ answer_rows(of_legs) }}) as answers
    inner join {{ ref('stg_survey__trips') }} as trips on answers.record_no = trips.trip_no
    where not exists (select 1 from {{ raw('survey', 'legs') }})
    group by answers.column_name, answers.role
),

-- In a table of places, a day's first row says where it began, and has no length or mode.
places as (
    select
        column_name,
        count(*) filter (is_first) as first_rows,
        avg(cast(is_blank as integer)) filter (is_first) as of_first,
        avg(cast(is_blank as integer)) filter (not is_first) as of_later
    from (
        select
            answers.column_name,
            answers.value is null or (answers.column_name = 'miles' and answers.number = 0)
                as is_blank,
            row_number() over (
                partition by answers.column_name, trips.day_no
                order by try_cast(trips.trip_id as double), trips.trip_id
            ) = 1 as is_first
        from ({{ answer_rows(moving) }}) as answers
        inner join {{ ref('stg_survey__trips') }} as trips on answers.record_no = trips.trip_no
        -- A few thousand days show it.
        where trips.day_no < 5000
    )
    group by column_name
),

findings as (
    select
        if(exists (select 1 from {{ raw('survey', 'legs') }}), 'legs_left', 'unlinked_legs')
            as code,
        'trips' as input,
        arg_max(column_name, (records, column_name)) as column_name,
        max(records) as row_count,
        json_object('rows', printf('%,d', cast(max(records) as bigint))) as details
    from legs
    where records > tolerated
    having count(*) > 0
    union all by name
    select
        'rows_of_places' as code,
        'trips' as input,
        min(column_name) as column_name,
        max(first_rows) as row_count
    from places
    where first_rows >= 10 and of_first > 0.9 and of_later < 0.2
    having count(*) > 0
    union all by name
    -- A stray date moves no figure. Trips of further days do from about 1% of all trips.
    select
        'several_days' as code,
        'trips' as input,
        column_name,
        people as row_count,
        json_object('people', printf('%,d', people), 'days', most_days) as details,
        if(extra_share > 0.02 or late_share > 0.25, 'stop', 'warning') as severity
    from several_days
    where extra_share > 0.005 or late_share > 0.25
    union all by name
    select
        'counts_several_days' as code,
        level || 's' as input,
        column_name,
        records as row_count
    from day_counts
    where
        not exists (select 1 from several_days)
        and not exists (
            select 1 from {{ ref('stg_survey__days') }} where source in ('days', 'trips')
        )
    union all by name
    select
        'days_of_trips_alone' as code,
        'trips' as input,
        'day_id' as column_name,
        possible_days - days as row_count
    from of_trips_alone
    union all by name
    select
        'trips_on_other_dates' as code,
        'trips' as input,
        column_name,
        trips as row_count,
        json_object('percent', printf('%.0f', 100 * trips / all_trips)) as details
    from other_dates
    where trips > 0.05 * all_trips
    union all by name
    -- FHWA's stand for 1.10 years, with its factors for trips that went unreported.
    select
        if(days_stood_for < 5, 'daily_trip_weights', 'odd_trip_weights') as code,
        'trips' as input,
        'published_weight' as column_name,
        json_object(
            'days', days, 'times', printf('%.1f', days_stood_for),
            'annual_days', printf('%g', annual_days)
        ) as details,
        'published' as only_method,
        case when (select their_days from {{ ref('int_travel__design') }}) = 7 then days end
            as only_days,
        if(days_stood_for / annual_days between 0.05 and 20, 'warning', 'stop') as severity
    from trip_weights
    where days_stood_for / annual_days not between 0.9 and 1.4
)

select
    *,
    'trip' as from_level
from findings
