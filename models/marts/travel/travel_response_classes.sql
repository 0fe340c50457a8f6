select
    variable,
    category,
    addresses,
    respondents,
    respondents / addresses as response_rate
from {{ ref('int_travel__response_classes') }}
where kind != 'identifier'
order by variable, position, category
