select
    year,
    state,
    population
from {{ raw('vmt', 'state_population') }}
