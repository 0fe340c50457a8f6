-- depends_on: {{ ref('check_alcohol__ready') }}
-- depends_on: {{ ref('stg_fars__persons') }}
select
    year,
    area,
    st_case,
    veh_no,
    per_no,
    persons.state,
    persons.role,
    persons.tested_bac,
    case
        when persons.is_nonoccupant then 'nonoccupant'
        when persons.vehicle_type = 'unknown' then 'other'
        else persons.body_class
    end as model_class,
    persons.police_drinking,
    case
        when persons.age is null then 'unknown'
        when persons.age < 12 then 'under_12'
        when persons.age < 21 then '12-20'
        when persons.age < 30 then '21-29'
        when persons.age < 40 then '30-39'
        when persons.age < 50 then '40-49'
        when persons.age < 60 then '50-59'
        else '60+'
    end as model_age,
    -- Named for its first age. Drinking rises steeply with each year from 15 to 20.
    case
        when persons.age is null then 'unknown'
        when persons.age between 15 and 20 then cast(persons.age as varchar)
        when persons.age between 21 and 24 then '21'
        else cast(least(persons.age, 85) // 5 * 5 as varchar)
    end as fine_age,
    persons.sex,
    -- What a nonoccupant cannot have is not unknown, or they would stand in for unknown drivers.
    if(persons.is_nonoccupant, 'none', persons.restraint) as restraint,
    persons.survival,
    if(persons.is_nonoccupant, 'none', persons.licence) as licence,
    persons.roadway,
    if(persons.is_nonoccupant, 'none', persons.prior_incidents) as prior_incidents,
    persons.model_day,
    persons.model_hour,
    case
        when persons.crash_type = 'multiple_vehicle' and persons.impact_role != 'unknown'
            then persons.impact_role
        else persons.crash_type
    end as vehicle_part,
    persons.model_age_group as age_group,
    persons.time_of_day,
    persons.week_part,
    persons.person_type,
    if(persons.is_nonoccupant, 'none', persons.prior_record) as prior_record,
    case
        when persons.is_nonoccupant then 'none'
        when contains(persons.prior_record, 'dwi') then 'yes'
        when persons.prior_record = 'unknown' then 'unknown'
        else 'no'
    end as prior_dwi,
    people.rural_urban,
    coalesce(cast(people.is_speeding as varchar), 'unknown') as is_speeding,
    coalesce(cast(people.is_speeding_driver as varchar), 'unknown') as is_speeding_driver
from {{ ref('int_alcohol__involved_people') }} as persons
inner join {{ ref('int_alcohol__people') }} as people using (year, area, st_case, veh_no, per_no)
inner join {{ ref('int_alcohol__years') }} as years using (year, area)
-- Police test those whom they suspect, so without their reports an imputation is badly biased.
where persons.is_imputed and not years.lacks_police_drinking
