with killed as not materialized (
    select
        *,
        case
            -- To NHTSA, someone in a parked vehicle is a nonoccupant, though without a BAC.
            when vehicle_type = 'none' or person_type = 'parked_occupant' then 'nonoccupant'
            when person_type = 'driver' then 'driver'
            else 'passenger'
        end as kind
    from {{ ref('alcohol_deaths') }}
),

-- Table 2 of DOT HS 809 403 goes by everyone's own BAC. The 1986 method has chances in its place.
own as (
    select
        year,
        area,
        st_case,
        veh_no,
        per_no,
        people.bacs,
        {{ in_nhtsas_series('people.preferred_bacs') }} as their_bacs,
        chances.chance_01,
        chances.chance_10
    from {{ ref('alcohol_people') }} as people
    left join {{ ref('int_alcohol__discriminant') }} as chances
        using (year, area, st_case, veh_no, per_no)
    where people.is_killed
),

estimates as (
    select
        year,
        area,
        st_case,
        'estimates' as subject,
        killed.kind,
        crashes.fatalities as deaths,
        unnest(['glom', crashes.preferred_method, 'discriminant']) as method,
        unnest([
            crashes.bacs,
            {{ in_nhtsas_series('crashes.preferred_bacs', 'crashes.preferred_method') }},
            null
        ]) as crash_bacs,
        unnest([own.bacs, own.their_bacs, null]) as own_bacs,
        {{ exact_chance('chances.chance_01') }} as crash_chance_01,
        {{ exact_chance('chances.chance_10') }} as crash_chance_10,
        {{ exact_chance('own.chance_01') }} as own_chance_01,
        {{ exact_chance('own.chance_10') }} as own_chance_10
    from killed
    inner join {{ ref('alcohol_crashes') }} as crashes using (year, area, st_case)
    left join {{ ref('int_alcohol__crash_chances') }} as chances using (year, area, st_case)
    left join own using (year, area, st_case, veh_no, per_no)
),

tabled_years as (
    select * from {{ ref('int_alcohol__methods') }}
    where has_tables
),

-- The fact sheet goes by the BAC of the driver of each one's vehicle.
vehicles as (
    select
        year,
        area,
        st_case,
        veh_no,
        {{ by_any_imputation('max(preferred_bacs[@])', 'preferred_bacs', var('imputations')) }}
            as own_bacs
    from {{ ref('alcohol_people') }}
    semi join tabled_years using (year, area)
    where role = 'driver' and list_max(preferred_bacs) >= 8
    group by year, area, st_case, veh_no
),

fact_sheet as (
    select
        year,
        area,
        st_case,
        'fact_sheet' as subject,
        killed.kind,
        groups.ages,
        count(*) over (partition by year, area, st_case, groups.ages) as deaths,
        killed.state,
        killed.preferred_method as method,
        cast(killed.preferred_driver_bacs as tinyint[]) as crash_bacs,
        vehicles.own_bacs
    from killed
    semi join tabled_years using (year, area)
    left join vehicles using (year, area, st_case, veh_no)
    cross join (values ('all'), ('under_15')) as groups (ages)
    where (groups.ages = 'all' or killed.age < 15) and list_max(killed.preferred_driver_bacs) >= 8
)

select -- noqa: AM07
    *,
    'all' as ages,
    'all' as state
from estimates
where if(method = 'discriminant', crash_chance_01, list_max(crash_bacs)) > 0
union all by name
select * from fact_sheet
