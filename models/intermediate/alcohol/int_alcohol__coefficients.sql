select
    year,
    area,
    unnest(coefficients, recursive := true)
from {{ ref('int_alcohol__imputations') }}
where coefficients is not null
