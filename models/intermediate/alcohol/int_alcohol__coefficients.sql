select
    year,
    area,
    unnest(coefficients, recursive := true) -- noqa: AL03
from {{ ref('int_alcohol__imputations') }}
where coefficients is not null
