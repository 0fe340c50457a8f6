select
    year,
    state,
    vehicle_miles,
    rural_miles,
    urban_miles
from {{ raw('vmt', 'vehicle_miles') }}
