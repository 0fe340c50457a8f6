-- A weight of Roadtally's is null outside its set of days.
with design as (
    select * from {{ ref('int_travel__design') }}
),

ours as (
    select
        level,
        record_no,
        max(weight) filter (days = 7) as weight,
        max(weight) filter (days = 5) as weight_5day,
        max(weight) filter (days = 2) as weight_2day
    from {{ ref('int_travel__weights') }}
    group by all
),

diaries as (
    select
        day_no,
        max(weight) filter (method = 'computed' and days = 7) as ours_7,
        max(weight) filter (method = 'computed' and days = 5) as ours_5,
        max(weight) filter (method = 'computed' and days = 2) as ours_2,
        max(weight) filter (method = 'published' and days = 7) as theirs_7,
        max(weight) filter (method = 'published' and days = 5) as theirs_5,
        max(weight) filter (method = 'published' and days = 2) as theirs_2,
        max(weight * annual_days) filter (method = 'published' and days = 7) as their_year_7,
        max(weight * annual_days) filter (method = 'published' and days = 5) as their_year_5,
        max(weight * annual_days) filter (method = 'published' and days = 2) as their_year_2,
        max(scaled_as) as scaled_as
    from {{ ref('int_travel__person_days') }}
    group by day_no
),

years as (
    select
        max(annual_days) filter (days = 7) as days_7,
        max(annual_days) filter (days = 5) as days_5,
        max(annual_days) filter (days = 2) as days_2
    from {{ ref('int_travel__day_sets') }}
),

households as (
    select
        homes.household_no,
        'household' as weighted_as,
        homes.household_no as weighted_no,
        ours.* exclude (level, record_no),
        homes.published_weight,
        homes.published_weight_5day,
        homes.published_weight_2day
    from {{ ref('stg_survey__households') }} as homes
    left join ours on homes.household_no = ours.record_no and ours.level = 'household'
),

records as (
    select -- noqa: AM07
        'household' as level,
        household_no as record_no,
        *
    from households
    union all by name
    select
        'vehicle' as level,
        vehicles.vehicle_no as record_no,
        households.*
    from {{ ref('stg_survey__vehicles') }} as vehicles
    inner join households using (household_no)
    union all by name
    select
        'person' as level,
        persons.person_no as record_no,
        persons.household_no,
        'person' as weighted_as,
        persons.person_no as weighted_no,
        ours.* exclude (level, record_no),
        persons.published_weight,
        persons.published_weight_5day,
        persons.published_weight_2day
    from {{ ref('stg_survey__persons') }} as persons
    left join ours on persons.person_no = ours.record_no and ours.level = 'person'
    union all by name
    -- A day that came without a published weight has its share of its person's.
    select
        'day' as level,
        day_no as record_no,
        days.household_no,
        design.days_weighted_as as weighted_as,
        days.person_no as weighted_no,
        diaries.ours_7 as weight,
        diaries.ours_5 as weight_5day,
        diaries.ours_2 as weight_2day,
        coalesce(diaries.theirs_7, days.published_weight) as published_weight,
        coalesce(diaries.theirs_5, days.published_weight_5day) as published_weight_5day,
        coalesce(diaries.theirs_2, days.published_weight_2day) as published_weight_2day,
        diaries.scaled_as
    from {{ ref('stg_survey__days') }} as days
    cross join design
    left join diaries using (day_no)
    union all by name
    -- A trip stands for its day's weight on every such day of the year.
    select
        'trip' as level,
        trip_no as record_no,
        trips.household_no,
        design.days_weighted_as as weighted_as,
        trips.person_no as weighted_no,
        diaries.ours_7 * years.days_7 * coalesce(factors.factor, 1) as weight,
        diaries.ours_5 * years.days_5 * coalesce(factors.factor, 1) as weight_5day,
        diaries.ours_2 * years.days_2 * coalesce(factors.factor, 1) as weight_2day,
        {% for days, suffix in {7: '', 5: '_5day', 2: '_2day'}.items() %}
            if(
                design.trips_take_day_weights,
                diaries.their_year_{{ days }} * coalesce(factors.factor, 1),
                trips.published_weight{{ suffix }}
            ) as published_weight{{ suffix }},
        {% endfor %}
        diaries.scaled_as
    from {{ ref('stg_survey__trips') }} as trips
    cross join design
    left join diaries using (day_no)
    left join {{ ref('int_travel__trip_factors') }} as factors using (trip_no)
    cross join years
)

-- Published weights of weekdays alone are the weekday weights too.
select
    records.* replace (
        if(design.their_days = 5, published_weight, published_weight_5day) as published_weight_5day,
        if(design.their_days = 2, published_weight, published_weight_2day) as published_weight_2day
    )
from records
cross join design
