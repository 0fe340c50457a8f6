select
    year,
    area,
    method,
    population,
    breakdown,
    state,
    band,
    measure,
    first_year as from_year,
    first_value as from_value,
    last_value as value,
    estimate as change,
    se,
    estimate - margin as low,
    estimate + margin as high,
    df,
    is_reliable,
    case when is_reliable then abs(estimate) > margin end as is_significant,
    false as lacks_police_drinking,
    is_preferred,
    states,
    warning
from {{ ref('int_alcohol__year_sums') }}
where kind = 'change'
order by all
