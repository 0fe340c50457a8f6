select
    cells.year,
    cells.area,
    cells.model_class,
    cast(sum(cells.people) as bigint) as people,
    cast(sum(cells.tested) as bigint) as tested,
    cast(sum(cells.people - cells.tested) as bigint) as untested,
    cast(sum(cells.tested_positive) as bigint) as tested_positive,
    powers.box_cox_power
from {{ ref('int_alcohol__cells') }} as cells
inner join {{ side_table('int_alcohol__imputations', 'powers') }} as powers using (year, area)
group by all
order by all
