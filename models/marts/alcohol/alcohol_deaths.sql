with killed as (
    select
        *,
        struct_pack(*{{ fars_kept(var('fars_columns')) }}) as kept
    from {{ ref('int_alcohol__people') }}
    where is_killed
)

select
    year,
    area,
    st_case,
    people.veh_no,
    people.per_no,
    people.state,
    people.person_type,
    people.sex,
    people.age,
    people.age_group,
    people.age_group_order,
    people.vehicle_type,
    people.restraint,
    people.time_of_day,
    people.week_part,
    people.crash_type,
    people.state_name,
    people.county_fips,
    crashes.county_name,
    people.crash_date,
    people.rural_urban,
    people.is_speeding,
    kept.* exclude (st_case), -- noqa: RF01
    cast(crashes.preferred_driver_bacs as {{ death_list_type() }}) as preferred_driver_bacs,
    crashes.preferred_method,
    crashes.lacks_police_drinking,
    crashes.warning
from killed as people
inner join {{ ref('alcohol_crashes') }} as crashes using (year, area, st_case)
order by year, area, st_case, people.veh_no, people.per_no
