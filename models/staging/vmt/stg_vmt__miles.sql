select
    year,
    state,
    vehicle_miles
from {{ raw('vmt', 'vehicle_miles') }}
