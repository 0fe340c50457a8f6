select
    trips.houseid,
    households.stratumid,
    trips.whytrp90,
    trips.wttrdfin,
    -- -9 is FHWA's code for an unknown length.
    case when trips.trpmiles >= 0 then trips.trpmiles end as miles
from {{ source('raw', 'tripv2pub') }} as trips
inner join {{ source('raw', 'hhv2pub') }} as households on trips.houseid = households.houseid
