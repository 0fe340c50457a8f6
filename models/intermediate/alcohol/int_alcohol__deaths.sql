select
    year,
    area,
    st_case,
    veh_no,
    per_no,
    state,
    age,
    age_group,
    sex,
    time_of_day,
    person_type,
    vehicle_type
from {{ ref('int_alcohol__involved_people') }}
where survival = 'killed'
order by year, area, st_case, veh_no, per_no
