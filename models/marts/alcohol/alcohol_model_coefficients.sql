with coefficients as (
    select
        year,
        area,
        unnest(coefficients, recursive := true) -- noqa: AL03
    from {{ ref('int_alcohol__imputations') }}
    where coefficients is not null
)

select
    year,
    area,
    stage,
    term,
    category,
    estimate,
    se,
    prior_sd,
    methods.states,
    methods.warning
from coefficients
inner join {{ ref('int_alcohol__methods') }} as methods using (year, area)
where methods.method = 'glom' and methods.state = 'all'
order by year, area, stage, term, category
