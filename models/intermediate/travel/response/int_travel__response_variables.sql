select
    variable,
    case
        when count(distinct number) > 10 then 'continuous'
        when count(distinct value) > 100 then 'identifier'
        else 'categorical'
    end as kind,
    quantile_disc(number, [0.2, 0.4, 0.6, 0.8]) as quintiles
from {{ ref('int_travel__addresses') }}
group by variable
order by variable
