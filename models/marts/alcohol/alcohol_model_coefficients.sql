select
    cast(year as integer) as year,
    area,
    stage,
    term,
    category,
    estimate,
    se,
    prior_sd
from {{ side_table('int_alcohol__imputations', 'coefficients') }}
order by year, area, stage, term, category
