select
    year,
    area,
    method,
    population,
    breakdown,
    state,
    band,
    measure,
    first_year,
    estimate as average,
    se,
    greatest(estimate - margin, 0) as low,
    least(estimate + margin, case when measure = 'share' then 1 end) as high,
    df,
    is_reliable,
    false as lacks_police_drinking,
    is_preferred,
    states,
    warning
from {{ ref('int_alcohol__year_sums') }}
where kind = 'average' and estimate is not null
order by all
