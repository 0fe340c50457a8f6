{% set own, nhts = raw('survey', 'persons'), ref('stg_nhts__persons') %}

with persons as (
    select {{ '*' if is_nhts() else own_columns(own) }} from {{ nhts if is_nhts() else own }}
)

select
    cast(row_number() over (order by households._row, persons.person_id) - 1 as integer) as _row,
    households._row as _household,
    persons.*
from persons
inner join {{ ref('stg_survey__households') }} as households using (household_id)
order by 1
