with persons as (
    select
        persons.*,
        persons.person_type in ('pedestrian', 'pedalcyclist', 'other_nonoccupant')
            as is_nonoccupant,
        persons.needs_bac or possible_drivers.per_no is not null as is_imputed,
        is_imputed or persons.published_bacs is not null as has_bac
    from {{ ref('stg_fars__persons') }} as persons
    left join {{ ref('int_alcohol__possible_drivers') }} as possible_drivers
        using (year, area, st_case, veh_no, per_no)
)

select
    year,
    area,
    st_case,
    veh_no,
    persons.per_no,
    crashes.state,
    -- Any other occupant who is given a BAC may have driven.
    case
        when persons.is_nonoccupant then 'nonoccupant'
        when persons.person_type = 'driver' then 'driver'
        when persons.has_bac then 'possible_driver'
    end as role,
    persons.person_type,
    cast(persons.sex as varchar) as sex,
    persons.age,
    coalesce(ages.age_group, 'unknown') as age_group,
    case
        when persons.is_nonoccupant then 'none'
        when vehicles.body_class in ('utility', 'van', 'pickup') then 'light_truck_van'
        else coalesce(cast(vehicles.body_class as varchar), 'unknown')
    end as vehicle_type,
    persons.survival = 'killed' as is_killed,
    case
        -- Before 2010, nonoccupants share a code with unbelted occupants.
        when persons.is_nonoccupant then 'unknown'
        when vehicles.body_class = 'motorcycle'
            then coalesce(persons.helmet_use, persons.restraint_use)
        when persons.helmet_use = 'used' then 'used'
        else cast(persons.restraint_use as varchar)
    end as restraint,
    cast(persons.police_drinking as varchar) as police_drinking,
    coalesce(vehicles.prior_record, 'unknown') as prior_record,
    crashes.time_of_day,
    crashes.week_part,
    crashes.crash_type,
    crash_columns.* exclude (st_case), -- noqa: RF01
    vehicle_columns.* exclude (st_case), -- noqa: RF01
    person_columns.* exclude (st_case), -- noqa: RF01
    ages.age_group_order,
    crashes.state_name,
    crashes.county_fips,
    crashes.crash_date,
    crashes.rural_urban,
    crashes.is_speeding,
    case when persons.person_type = 'driver' then coded.is_speeding end as is_speeding_driver,
    persons.tested_bac,
    persons.published_bacs,
    persons.has_bac,
    persons.is_imputed,
    struct_pack(
        persons.survival,
        persons.test_code,
        vehicles.body_class,
        vehicles.impact_role,
        vehicles.licence,
        vehicles.prior_incidents,
        crashes.roadway,
        crashes.day_of_week,
        crashes.model_hour
    ) as circumstances
from persons
inner join {{ ref('stg_fars__crashes') }} as crashes using (year, area, st_case)
left join {{ ref('stg_fars__vehicles') }} as vehicles using (year, area, st_case, veh_no)
left join {{ ref('stg_fars__crash_codes') }} as coded using (year, area, st_case, veh_no)
left join {{ ref('config_run__age_groups') }} as ages on persons.age = ages.age
where persons.has_bac or persons.survival = 'killed'
