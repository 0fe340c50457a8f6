select distinct
    'design_weights' as name,
    source as value
from {{ ref('int_travel__design_weights') }}
union all
select
    'surveyed_days' as name,
    cast(if(their_days != 7, their_days, our_days) as varchar) as value
from {{ ref('int_travel__design') }}
union all
select
    'has_days' as name,
    cast(has_days as varchar) as value
from {{ ref('int_travel__design') }}
