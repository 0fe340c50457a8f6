with given as (
    select distinct
        column_name,
        value
    from {{ ref('int_travel__given_answers') }}
    where value is not null
),

flags as (
    select distinct column_name from {{ ref('stg_survey__columns') }}
    where data_type = 'BOOLEAN'
)

select
    column_name,
    given.value,
    {{ plain_text('given.value') }} as plain_value,
    coalesce(list_contains(missing.plain_values, plain_value), false) as is_missing,
    case
        when flags.column_name is null then try_cast(given.value as double)
        else cast(try_cast(given.value as boolean) as double)
    end as number
from given
left join flags using (column_name)
left join {{ ref('config_travel__missing_values') }} as missing using (column_name)
