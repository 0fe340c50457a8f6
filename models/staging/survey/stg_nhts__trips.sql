select
    trips.houseid as household_id,
    trips.personid as person_id,
    trips.tripid as trip_id,
    cast(trips.trpmiles as double) as miles,
    {{ nhts_weights('wttrdfin') }},
    {{ 'coalesce(factors.factor, 1)' if var('purpose_factors') else 1 }} as _purpose_factor,
    coalesce({{ nhts_category('purpose', 'trips.whytrp90') }}, 'unknown') as purpose,
    coalesce({{ nhts_category('mode', 'trips.trptrans') }}, 'unknown') as mode,
    trips.drvr_flg = '01' as is_driving,
    trips.*
from {{ raw('survey', 'nhts_trips') }} as trips
left join {{ ref('nhts_purpose_factors') }} as factors on trips.whytrp90 = factors.whytrp90
