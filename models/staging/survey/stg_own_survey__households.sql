select
    cast(row_number() over (order by household_id) - 1 as integer) as _row,
    printf('%02d', dayofweek(travel_date) + 1) as _day,
    printf('%02d', month(travel_date)) as _month,
    coalesce(stratum, 'all') as variance_stratum,
    * replace (coalesce(stratum, 'all') as stratum)
from {{ raw('survey', 'households') }}
order by _row
