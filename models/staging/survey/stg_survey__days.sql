-- Everyone keeps a diary for their household's one travel day.
select
    persons.person_no as day_no,
    persons.person_no,
    household_no,
    households.travel_date,
    households.day_of_week
from {{ ref('stg_survey__persons') }} as persons
inner join {{ ref('stg_survey__households') }} as households using (household_no)
order by day_no
