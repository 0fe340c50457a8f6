select
    year,
    area,
    stage,
    term,
    category,
    estimate,
    se,
    prior_sd
from {{ ref('int_alcohol__coefficients') }}
order by year, area, stage, term, category
