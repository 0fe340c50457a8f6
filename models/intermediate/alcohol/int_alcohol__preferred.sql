select
    year,
    area,
    labels.state,
    method as preferred_method,
    method = 'none' as lacks_police_drinking,
    nullif(concat_ws(
        '; ', labels.warning,
        case when area = 'US' and not years.is_national then 'not the whole nation' end
    ), '') as warning
from {{ ref('int_alcohol__methods') }} as methods
inner join {{ ref('int_alcohol__labels') }} as labels using (year, area, method)
inner join {{ ref('int_alcohol__years') }} as years using (year, area)
where methods.is_preferred and labels.state != 'all'
order by all
