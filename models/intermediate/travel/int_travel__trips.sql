{% set trips, people = ref('stg_survey__trips'), ref('int_travel__people') %}

select
    cast(row_number() over (order by trips._person, trips.trip_id) - 1 as integer) as _row,
    {{ 'trips.*' ~ inherited_columns(trips, people, analysis_columns()) }}
from {{ trips }} as trips
inner join {{ people }} as parent on trips._person = parent._row
order by 1
