{% set covariates %}
    model_class, state, police_drinking, model_age, sex, restraint, survival, licence, roadway,
    prior_incidents, model_day, model_hour, vehicle_part, age_group, time_of_day, week_part,
    person_type, prior_record, prior_dwi, fine_age
{% endset %}

with cells as (
    select
        year,
        area,
        {{ covariates }},
        cast(count(*) as integer) as people,
        cast(count(tested_bac) as integer) as tested,
        cast(count(*) filter (where tested_bac > 0) as integer) as tested_positive
    from {{ ref('int_alcohol__people') }}
    group by all
)

select
    *,
    cast(row_number() over (partition by year, area order by {{ covariates }}) - 1 as integer)
        as cell
from cells
