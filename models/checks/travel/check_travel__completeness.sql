-- Signs that people or trips are missing from their tables.
{% set columns = survey_columns() | selectattr('is_used') | list %}
{% set counting = columns | selectattr('role', 'in', ['trip_count', 'size']) | list %}
{% set of_people = [] %}
{% for column in columns if column.level == column.home_level == 'person'
    and (column.column_name in ['sex', 'age_group'] or column.role == 'age') %}
    {% do of_people.append(column) %}
{% endfor %}
with days as (
    select
        days.*,
        coalesce(counted.trips, 0) as trips,
        coalesce(counted.legs, 0) as legs
    from {{ ref('stg_survey__days') }} as days
    left join (
        select
            day_no,
            count(*) as trips,
            sum(legs) as legs
        from {{ ref('stg_survey__trips') }}
        group by day_no
    ) as counted using (day_no)
    -- A part of the week that is known to lack its trips gives no trip figures.
    semi join (
        select household_no from {{ ref('int_travel__day_sets') }} where lacks is null
    ) using (household_no)
    where exists (select 1 from {{ ref('stg_survey__trips') }})
),

-- A survey without trips has none missing, nor has anyone without a complete day.
records as (
    select
        case grouping(person_no, day_no) when 0 then 'day' when 1 then 'person' else 'household' end
            as level,
        coalesce(day_no, person_no, household_no) as record_no,
        household_no,
        cast(sum(trips) as bigint) as trips,
        sum(legs) as legs
    from days
    group by household_no, rollup(person_no, day_no)
    having bool_or(is_complete)
),

households as (
    select
        households.*,
        coalesce(members.people, 0) as people
    from {{ ref('stg_survey__households') }} as households
    left join (
        select
            household_no,
            count(*) as people
        from {{ ref('stg_survey__persons') }}
        group by all
    ) as members using (household_no)
    where exists (select 1 from {{ ref('stg_survey__persons') }})
),

-- A size such as 4+ counts as 4.
stated as (
    select
        level,
        column_name,
        role,
        record_no,
        try_cast(regexp_extract(value, '^\d+') as integer) as stated
    from ({{ answer_rows(counting) }})
),

trip_dates as (
    select
        min(days.travel_date) as first_date,
        max(days.travel_date) as last_date
    from {{ ref('stg_survey__days') }} as days
    semi join {{ ref('stg_survey__trips') }} using (day_no)
),

memberships as (
    select
        'household' as level,
        household_no as record_no,
        'stratum' as column_name,
        stratum as value
    from households
    union all by name
    select
        'day' as level,
        days.day_no as record_no,
        unnest(['day of the week', 'month', 'date', 'day_id']) as column_name,
        unnest([
            dayname(date '2000-01-01' + cast(days.day_of_week as integer)),
            cast(coalesce(month(days.travel_date), households.month) as varchar),
            case
                when days.travel_date > trip_dates.last_date then 'after ' || trip_dates.last_date
                when days.travel_date < trip_dates.first_date
                    then 'before ' || trip_dates.first_date
                else cast(days.travel_date as varchar)
            end,
            case when days.source = 'days' then days.day_id end
        ]) as value
    from {{ ref('stg_survey__days') }} as days
    inner join households using (household_no)
    cross join trip_dates
    union all by name
    select
        level,
        record_no,
        column_name,
        value
    from ({{ answer_rows(of_people) }})
),

-- A household's people often stay at home together, so it counts once in a group.
members as (
    select
        level,
        memberships.column_name,
        memberships.value,
        max(records.trips) > 0 as has_trips
    from memberships
    inner join records using (level, record_no)
    where memberships.value is not null
    group by level, memberships.column_name, memberships.value, records.household_no
),

groups as (
    select
        level,
        column_name,
        value,
        count(*) as size,
        count(*) filter (has_trips) as traveling,
        (sum(traveling) over whole - traveling) / nullif(sum(size) over whole - size, 0)
            as rate_of_others,
        count(*) over whole as groups
    from members
    group by level, column_name, value
    window whole as (partition by level, column_name)
),

-- In the NHTS every group travels at least 0.75 times as often as the rest.
idle_groups as (
    select * from groups
    where
        traveling < 0.2 * size * rate_of_others
        and size * rate_of_others >= 4
        and groups * pow(greatest(1 - rate_of_others, 0.25), size - traveling) < 3e-3
),

-- A table that was cut short leaves a run of ids without trips, in their order as text or numbers.
in_order as (
    select
        household_no,
        trips > 0 as has_trips,
        unnest(['text', 'number']) as sorted_as,
        unnest([
            row_number() over (order by household_no),
            row_number() over (order by len(households.household_id), household_no)
        ]) as position
    from records
    inner join households using (household_no)
    where level = 'household'
),

-- Within a run, the position among all households and that among those without trips keep in step.
runs as (
    select
        *,
        position - row_number() over (partition by sorted_as order by position) as run_no
    from in_order
    where not has_trips
),

longest_run as (
    select
        count(*) as size,
        min(household_no) as household_no,
        (select count(*) from records where level = 'household') as households,
        (select count(*) from records where level = 'household' and trips = 0) as without_trips
    from runs
    group by sorted_as, run_no
    order by count(*) desc, min(household_no) asc
    limit 1
),

stated_vehicles as (
    select
        sum(number) as stated,
        (select count(*) from {{ ref('stg_survey__vehicles') }}) as listed
    from ({{ answer_rows(columns | selectattr('level', 'eq', 'household')
        | selectattr('column_name', 'eq', 'vehicles') | list) }})
),

findings (code, input, column_name, row_count, example, from_level, details) as (
    select
        'empty_household',
        'households',
        'household_id',
        count(*),
        min(household_id),
        'person',
        null
    from households
    where people = 0
    union all
    -- The NHTS, which leaves out children under 5, lists 95%.
    select
        'fewer_people',
        'households',
        stated.column_name,
        sum(stated.stated) - sum(households.people),
        null,
        'person',
        json_object('percent', printf('%.0f', 100 * sum(households.people) / sum(stated.stated)))
    from stated
    inner join households on stated.record_no = households.household_no
    where stated.role = 'size' and stated.stated is not null
    group by stated.column_name
    having sum(households.people) < 0.88 * sum(stated.stated)
    union all
    -- The NHTS's agree in every household.
    select
        'fewer_vehicles',
        'vehicles',
        'all',
        1,
        null,
        'vehicle',
        json_object('rows', printf('%,d', listed), 'stated', printf('%,.0f', stated))
    from stated_vehicles
    where nullif(listed, 0) < 0.99 * stated
    union all
    -- In the NHTS the two agree for everyone.
    select
        if(sum(records.trips) > sum(stated.stated), 'more_trips', 'fewer_trips'),
        level || 's',
        stated.column_name,
        count(*) filter (stated.stated != records.trips),
        if(sum(records.trips) > sum(stated.stated), 'too many', 'too few'),
        'trip',
        json_object(
            'stated', printf('%,d', sum(stated.stated)), 'trips', printf('%,d', sum(records.trips))
        )
    from stated
    inner join records using (level, record_no)
    where stated.role = 'trip_count' and stated.stated is not null
    group by level, stated.column_name
    having
        least(
            abs(sum(stated.stated) - sum(records.trips)),
            abs(sum(stated.stated) - sum(records.legs))
        ) > 0.01 * sum(stated.stated)
    union all
    select
        if(count(*) > 5, 'idle_groups', 'idle_group'),
        'trips',
        'all',
        sum(size - traveling),
        min(value),
        'trip',
        json_object(
            'level', level, 'column', column_name,
            'values', array_to_string(list(value order by value)[:5], ', '),
            'traveling', printf('%,d', sum(traveling)), 'households', printf('%,d', sum(size))
        )
    from idle_groups
    group by level, column_name
    union all
    -- 38% of the NHTS's days have no trip, and 2% of RSG's.
    select
        'no_day_at_home',
        'days',
        'all',
        count(*),
        'too many',
        'trip',
        null
    from records
    where level = 'day' and exists (select 1 from days where source = 'days')
    having count(*) >= 300 and min(trips) > 0
    union all
    -- The run's chance, if at least 30% of households stay at home. The NHTS's longest is 5.
    select
        'run_without_trips',
        'trips',
        'household_id',
        size,
        first_of_run.household_id,
        'trip',
        json_object('households', printf('%,d', size))
    from longest_run
    inner join {{ ref('stg_survey__households') }} as first_of_run using (household_no)
    where households * pow(greatest((without_trips - size) / (households - size), 0.3), size) < 5e-3
    union all
    -- The NHTS has 1.8, and surveys by smartphone about 4.
    select
        if(avg(trips) > 6, 'high_trip_rate', 'low_trip_rate'),
        'trips',
        'all',
        sum(trips),
        if(avg(trips) > 6, 'too many', 'too few'),
        'trip',
        json_object('rate', printf('%.2f', avg(trips)))
    from records
    where level = 'day'
    having count(*) >= 100 and avg(trips) not between 0.7 and 6
)

select * from findings
