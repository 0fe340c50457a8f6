select
    cast(row_number() over (order by household_id, person_id) - 1 as integer) as _row,
    *
from {{ raw('survey', 'persons') }}
order by _row
