-- depends_on: {{ ref('check_alcohol__ready') }}
-- depends_on: {{ ref('check_alcohol__regressions') }}
-- depends_on: {{ ref('check_risk__miles') if has_product('risk') }}
with ages as (
    select
        age_group as modelled_age_group,
        cast(unnest(generate_series(first_age, last_age)) as integer) as age
    from {{ ref('age_groups') }}
),

people as (
    select
        *,
        role != 'nonoccupant' as is_occupant
    from {{ ref('int_alcohol__people') }}
    -- Police test those whom they suspect, so without their reports an imputation is badly biased.
    semi join (
        select * from {{ ref('int_alcohol__years') }}
        where not lacks_police_drinking
    ) using (year, area)
    where is_imputed
)

select
    year,
    area,
    st_case,
    veh_no,
    per_no,
    state,
    role,
    tested_bac,
    case
        when not is_occupant then 'nonoccupant'
        when vehicle_type = 'unknown' then 'other'
        else cast(circumstances['body_class'] as varchar)
    end as model_class,
    police_drinking,
    case
        when age is null then 'unknown'
        when age < 12 then 'under_12'
        when age < 21 then '12-20'
        when age < 30 then '21-29'
        when age < 40 then '30-39'
        when age < 50 then '40-49'
        when age < 60 then '50-59'
        else '60+'
    end as model_age,
    -- Named for its first age. Drinking rises steeply with each year from 15 to 20.
    case
        when age is null then 'unknown'
        when age between 15 and 20 then cast(age as varchar)
        when age between 21 and 24 then '21'
        else cast(least(age, 85) // 5 * 5 as varchar)
    end as fine_age,
    sex,
    -- What a nonoccupant cannot have is not unknown, or they would stand in for unknown drivers.
    case when is_occupant then restraint else 'none' end as restraint,
    cast(circumstances['survival'] as varchar) as survival,
    case
        when is_occupant then coalesce(cast(circumstances['licence'] as varchar), 'unknown')
        else 'none'
    end as licence,
    cast(circumstances['roadway'] as varchar) as roadway,
    case when is_occupant then coalesce(circumstances['prior_incidents'], 'unknown') else 'none' end
        as prior_incidents,
    case
        when circumstances['day_of_week'] in ('monday', 'midweek') then 'monday-thursday'
        else cast(circumstances['day_of_week'] as varchar)
    end as model_day,
    cast(circumstances['model_hour'] as varchar) as model_hour,
    case
        when crash_type = 'multiple_vehicle' and circumstances['impact_role'] != 'unknown'
            then cast(circumstances['impact_role'] as varchar)
        else crash_type
    end as vehicle_part,
    coalesce(ages.modelled_age_group, 'unknown') as age_group,
    time_of_day,
    week_part,
    person_type,
    case when is_occupant then prior_record else 'none' end as prior_record,
    case
        when not is_occupant then 'none'
        when contains(prior_record, 'dwi') then 'yes'
        when prior_record = 'unknown' then 'unknown'
        else 'no'
    end as prior_dwi,
    rural_urban,
    coalesce(cast(is_speeding as varchar), 'unknown') as is_speeding,
    coalesce(cast(is_speeding_driver as varchar), 'unknown') as is_speeding_driver
from people
left join ages using (age)
