select
    trips._row as trip_no,
    days.day_no,
    persons.person_no,
    persons.household_no,
    persons.household_id,
    persons.person_id,
    days.day_id,
    trips.trip_id,
    trips.miles,
    coalesce(trips._legs, 1) as legs,
    coalesce(trips._purpose_factor, 1) as purpose_factor,
    trips.published_weight,
    trips.published_weight_5day,
    trips.published_weight_2day
from {{ raw('survey', 'trips') }} as trips
inner join {{ ref('stg_survey__persons') }} as persons using (household_id, person_id)
inner join {{ ref('stg_survey__days') }} as days
    on persons.person_no = days.person_no and coalesce(trips.day_id, '1') = days.day_id
order by trip_no
