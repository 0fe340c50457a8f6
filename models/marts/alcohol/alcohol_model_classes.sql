with powers as (
    select
        year,
        area,
        coefficients[1]['box_cox_power'] as box_cox_power
    from {{ ref('int_alcohol__imputations') }}
    where coefficients is not null
),

classes as (
    select
        year,
        area,
        model_class,
        count(*) as people,
        count(tested_bac) as tested,
        count(*) filter (tested_bac is null) as untested,
        count(*) filter (tested_bac > 0) as tested_positive
    from {{ ref('int_alcohol__covariates') }}
    group by all
)

select
    classes.*,
    powers.box_cox_power,
    methods.states,
    methods.warning
from classes
inner join powers using (year, area)
inner join {{ ref('int_alcohol__methods') }} as methods using (year, area)
where methods.method = 'glom' and methods.state = 'all'
order by all
