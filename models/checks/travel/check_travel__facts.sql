select distinct
    'design_weights' as name,
    source as value
from {{ ref('int_travel__design_weights') }}
