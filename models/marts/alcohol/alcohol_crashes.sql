{% set ours, theirs = var('imputations'), nhtsa_imputations() %}

with people as (
    select
        *,
        {{ in_nhtsas_series('preferred_bacs') }} as theirs,
        case when role = 'driver' then bacs end as our_drivers,
        case when role = 'driver' then theirs end as their_drivers
    from {{ ref('alcohol_people') }}
),

-- A crash's BAC in each imputation is the highest of its people's.
highest as (
    select
        year,
        area,
        st_case,
        {{ by_imputation('max(bacs[@])', ours) }} as ours,
        {{ by_imputation('max(our_drivers[@])', ours) }} as our_drivers,
        {{ by_imputation('max(theirs[@])', theirs) }} as theirs,
        {{ by_imputation('max(their_drivers[@])', theirs) }} as their_drivers,
        count(*) filter (role = 'driver') as drivers,
        count(*) filter (tested_bac is null) as untested_people,
        count(*) filter (tested_bac is null and role = 'driver') as untested_drivers
    from people
    group by year, area, st_case
),

methods as (
    select
        *,
        max(imputations) filter (method = 'glom') over one_year as our_imputations,
        max(imputations) filter (series = 'nhtsa') over one_year as their_imputations
    from {{ ref('int_alcohol__methods') }}
    where is_available
    window one_year as (partition by year, area)
    qualify is_preferred
),

labeled as (
    select
        year,
        area,
        st_case,
        state,
        crashes.fatalities,
        crashes.time_of_day,
        crashes.week_part,
        crashes.crash_type,
        crash_columns.* exclude (st_case), -- noqa: RF01
        crashes.state_name,
        county_fips,
        coalesce(counties.county_name, 'unknown') as county_name,
        crashes.crash_date,
        crashes.rural_urban,
        crashes.is_speeding,
        case when highest.ours[1] is not null then highest.ours end as bacs,
        case
            when highest.our_drivers[1] is not null then highest.our_drivers
            -- A crash without a driver has no driver who drank, and stays in the total.
            when coalesce(highest.drivers, 0) = 0
                then repeat([cast(0 as tinyint)], methods.our_imputations)
        end as driver_bacs,
        case when highest.theirs[1] is not null then highest.theirs end as their_bacs,
        case
            when highest.their_drivers[1] is not null then highest.their_drivers
            when coalesce(highest.drivers, 0) = 0
                then repeat([cast(0 as tinyint)], methods.their_imputations)
        end as their_driver_bacs,
        case when methods.method = 'published' then their_bacs end as published_bacs,
        case when methods.method = 'published' then their_driver_bacs end as published_driver_bacs,
        cast(coalesce(highest.drivers, 0) as integer) as drivers,
        cast(coalesce(highest.untested_people, 0) as integer) as untested_people,
        cast(coalesce(highest.untested_drivers, 0) as integer) as untested_drivers,
        if(methods.method = 'glom', bacs, their_bacs) as preferred_bacs,
        if(methods.method = 'glom', driver_bacs, their_driver_bacs) as preferred_driver_bacs,
        methods.method as preferred_method,
        methods.lacks_police_drinking,
        methods.record_warning as warning
    from {{ ref('stg_fars__crashes') }} as crashes
    left join highest using (year, area, st_case)
    left join {{ ref('stg_fars__counties') }} as counties using (county_fips)
    left join methods using (year, area, state)
)

select * exclude (their_bacs, their_driver_bacs) from labeled
order by year, area, st_case
