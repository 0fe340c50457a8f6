with findings as (
    select * from {{ ref('check_alcohol__input') }}
    union all by name
    select * from {{ ref('check_alcohol__police') }}
    union all by name
    select * from {{ ref('check_alcohol__codes') }}
    union all by name
    select * from {{ ref('check_alcohol__years') }}
    union all by name
    select * from {{ ref('check_alcohol__records') }}
    union all by name
    select * from {{ ref('check_alcohol__imputation') }}
    union all by name
    select * from {{ ref('check_alcohol__words') }}
)

select * exclude (problem) from ({{ worded('findings', var('accept')) }})
union all by name
select * from {{ ref('stg_fars__notes') }}
union all by name
select
    'regressions' as input,
    model as column_name,
    note,
    n as row_count,
    example,
    warning is not null as is_warning
from {{ ref('int_alcohol__regression_fits') }}
where note is not null
