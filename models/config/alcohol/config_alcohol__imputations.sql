select
    method,
    method = 'published' as is_published,
    cast(
        unnest(generate_series(1, coalesce(imputations, {{ var('imputations') | int }}))) as integer
    ) as imputation
from {{ ref('methods') }}
where product = 'alcohol' and is_imputed
order by all
