{% set own, nhts = raw('survey', 'trips'), ref('stg_nhts__trips') %}

with trips as (
    {% if is_nhts() %}
        select * from {{ nhts }}
    {% else %}
        select
            {{ own_columns(own) }},
            1 as _purpose_factor
        from {{ own }}
    {% endif %}
)

select
    persons._household,
    persons._row as _person,
    trips.*
from trips
inner join {{ ref('stg_survey__persons') }} as persons using (household_id, person_id)
order by _person, trips.trip_id
