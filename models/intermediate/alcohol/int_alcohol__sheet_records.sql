with tabled_crashes as (
    select
        year,
        area,
        st_case,
        coalesce(cast(staged.month as varchar), 'unknown') as month
    from {{ ref('stg_fars__crashes') }} as staged
    semi join (
        select * from {{ ref('int_alcohol__methods') }}
        where has_tables
    ) using (year, area)
),

ages as (
    select
        category,
        cast(unnest(generate_series(first_age, last_age)) as integer) as age
    from {{ ref('fact_sheet_categories') }}
),

drivers as not materialized (
    select
        *,
        1 as weight,
        true as has_band,
        tested_bac is null as is_untested,
        preferred_bacs as quoted_bacs
    from {{ ref('alcohol_people') }}
    where role = 'driver'
),

crashes as not materialized (
    select
        *,
        fatalities as weight,
        drivers > 0 as has_band,
        untested_drivers > 0 as is_untested,
        preferred_driver_bacs as quoted_bacs
    from {{ ref('alcohol_crashes') }}
),

-- Those killed in one crash share a BAC, so they are one record in each of their categories.
killed as (
    select
        year,
        area,
        st_case,
        breakdown,
        category,
        count(*) as weight
    from (
        select
            year,
            area,
            st_case,
            unnest(['age', 'sex']) as breakdown,
            unnest([coalesce(ages.category, 'unknown'), deaths.sex]) as category
        from {{ ref('alcohol_deaths') }} as deaths
        semi join tabled_crashes using (year, area, st_case)
        left join ages using (age)
    )
    group by all
),

{% set record = 'year, area, state, preferred_method, has_band, is_untested, quoted_bacs' %}
classed as (
    select
        {{ record }},
        weight,
        'drivers' as population,
        unnest([
            'age', 'sex', 'vehicle_type', 'survival', 'prior_dwi', 'month', 'time_of_day',
            'week_part', 'crash_type', 'rural_urban'
        ]) as breakdown,
        unnest([
            coalesce(ages.category, 'unknown'),
            sex,
            vehicle_type,
            if(is_killed, 'killed', 'survived'),
            case
                when list_contains(prior_record, 'dwi') then 'yes'
                when prior_record[1] = 'unknown' then 'unknown'
                else 'no'
            end,
            tabled_crashes.month,
            time_of_day,
            week_part,
            crash_type,
            rural_urban
        ]) as category
    from drivers
    inner join tabled_crashes using (year, area, st_case)
    left join ages using (age)
    union all by name
    select
        {{ record }},
        weight,
        'fatalities_by_driver_bac' as population,
        unnest(['month', 'time_of_day', 'week_part', 'crash_type', 'rural_urban']) as breakdown,
        unnest([tabled_crashes.month, time_of_day, week_part, crash_type, rural_urban]) as category
    from crashes
    inner join tabled_crashes using (year, area, st_case)
    union all by name
    select
        {{ record }},
        killed.weight,
        'fatalities_by_driver_bac' as population,
        killed.breakdown,
        killed.category
    from killed
    inner join crashes using (year, area, st_case)
    -- Every year has its totals.
    union all by name
    select
        {{ record }},
        weight,
        'drivers' as population,
        'total' as breakdown
    from drivers
    union all by name
    select
        {{ record }},
        weight,
        'fatalities_by_driver_bac' as population,
        'total' as breakdown
    from crashes
)

select
    classed.year,
    classed.area,
    splits.split_no,
    concat_ws({{ category_separator() }}, classed.category, classed.state) as categories,
    classed.weight,
    classed.is_untested,
    classed.has_band,
    classed.preferred_method as method,
    classed.quoted_bacs as bacs
from classed
inner join (
    select * from {{ ref('config_alcohol__breakdowns') }}
    where subject = 'fact_sheet' and parts = split
) as splits using (population, breakdown)
where classed.quoted_bacs is not null
