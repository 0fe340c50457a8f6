with findings as (
    select * from {{ ref('check_alcohol__input') }}
    union all by name
    select * from {{ ref('check_alcohol__police') }}
    union all by name
    select * from {{ ref('check_alcohol__breakdowns') }}
    union all by name
    select * from {{ ref('check_alcohol__covariates') }}
    union all by name
    select * from {{ ref('check_alcohol__subject') }}
),

worded as (
    {{ worded('findings', var('accept')) }}
)

{{ unless_stopped('worded') }}
