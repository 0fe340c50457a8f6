{% set persons, households = ref('stg_survey__persons'), ref('int_travel__households') %}
{% set wanted = ['_day', '_month'] + parts_of(margin_names('person')) + analysis_columns() %}

select persons.* {{ inherited_columns(persons, households, wanted) }}
from ({{ filled_records('person', persons) }}) as persons
inner join {{ households }} as parent on persons._household = parent._row
order by persons._row
