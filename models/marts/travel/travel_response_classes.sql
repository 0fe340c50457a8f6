select
    variable,
    category,
    addresses,
    respondents,
    respondents / addresses as response_rate
from {{ ref('int_travel__response_classes') }}
order by variable, position, category
