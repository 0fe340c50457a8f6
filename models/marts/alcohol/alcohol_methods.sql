select
    year,
    area,
    population,
    breakdown,
    state,
    band,
    max(untested_share) as untested_share,
    max(share) filter (where method = 'glom') as glom_share,
    max(share) filter (where method = 'published') as published_share,
    max(share) filter (where method = 'discriminant') as discriminant_share,
    false as lacks_police_drinking,
    states,
    {{ joined_warnings('list(warning)') }} as warning,
    max(share) filter (where method = 'emulated') as emulated_share
from {{ ref('alcohol_estimates') }}
where breakdown in ('total', 'state')
group by all
order by all
