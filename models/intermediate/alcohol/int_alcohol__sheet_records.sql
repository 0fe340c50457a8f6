with people as not materialized (
    select
        year,
        area,
        st_case,
        'drivers' as population,
        age,
        sex,
        vehicle_type,
        if(is_killed, 'killed', 'survived') as survival,
        case
            when list_contains(prior_record, 'dwi') then 'yes'
            when prior_record = ['unknown'] then 'unknown'
            else 'no'
        end as prior_dwi,
        preferred_bacs as bacs
    from {{ ref('alcohol_people') }}
    where role = 'driver'
    union all by name
    select
        year,
        area,
        st_case,
        'fatalities_by_driver_bac' as population,
        age,
        sex,
        cast(preferred_driver_bacs as tinyint[]) as bacs
    from {{ ref('alcohol_deaths') }}
),

tabled_years as (
    select distinct
        year,
        area
    from {{ ref('int_alcohol__places') }}
    where has_tables
),

ages as (
    select
        category,
        cast(unnest(generate_series(first_age, last_age)) as integer) as age
    from {{ ref('fact_sheet_categories') }}
),

classed as not materialized (
    select
        people.*,
        crashes.state,
        crashes.drivers > 0 as has_band,
        unnest([
            'age', 'sex', 'vehicle_type', 'survival', 'prior_dwi', 'month', 'time_of_day',
            'week_part', 'crash_type', 'rural_urban'
        ]) as breakdown,
        unnest([
            coalesce(ages.category, 'unknown'),
            people.sex,
            people.vehicle_type,
            people.survival,
            people.prior_dwi,
            coalesce(cast(facts.month as varchar), 'unknown'),
            crashes.time_of_day,
            crashes.week_part,
            crashes.crash_type,
            crashes.rural_urban
        ]) as category
    from people
    inner join tabled_years using (year, area)
    inner join {{ ref('alcohol_crashes') }} as crashes using (year, area, st_case)
    inner join {{ ref('stg_fars__stated_facts') }} as facts using (year, area, st_case)
    left join ages on people.age = ages.age
)

select
    year,
    area,
    state,
    population,
    breakdown,
    category,
    has_band,
    bacs,
    1 as weight
from classed
where population = 'drivers' and category is not null
union all by name
-- Those killed in one crash share a BAC.
select
    year,
    area,
    state,
    population,
    breakdown,
    category,
    has_band,
    any_value(bacs) as bacs,
    count(*) as weight
from classed
where population != 'drivers' and category is not null
group by year, area, state, population, breakdown, category, has_band, st_case
union all by name
select
    year,
    area,
    state,
    'fatalities_by_driver_bac' as population,
    'total' as breakdown,
    'all' as category,
    drivers > 0 as has_band,
    preferred_driver_bacs as bacs,
    fatalities as weight
from {{ ref('alcohol_crashes') }}
union all by name
select
    year,
    area,
    state,
    population,
    'total' as breakdown,
    'all' as category,
    true as has_band,
    preferred_bacs as bacs,
    1 as weight
from {{ ref('alcohol_people') }}
cross join (select 'drivers' as population)
where role = 'driver'
