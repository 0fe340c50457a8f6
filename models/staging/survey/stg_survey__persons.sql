select
    persons._row as person_no,
    households.household_no,
    household_id,
    persons.person_id,
    persons._date as travel_date,
    persons._has_diary as has_diary,
    coalesce(persons._is_asked, true) as is_asked,
    persons.published_weight,
    persons.published_weight_5day,
    persons.published_weight_2day,
    persons.published_replicate_weights
from {{ raw('survey', 'persons') }} as persons
inner join {{ ref('stg_survey__households') }} as households using (household_id)
order by person_no
