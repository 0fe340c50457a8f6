with sample as (
    select * exclude (disposition, mail_date) from {{ raw('survey', 'sample') }}
),

as_text as (
    select
        household_id as _address,
        cast(columns(*) as varchar)
    from sample
)

select
    answers._address as household_id,
    column_name,
    answers.value,
    types.data_type in ('BIGINT', 'DOUBLE') as is_number
from (
    select * from as_text
    unpivot include nulls (value for column_name in (columns(* exclude (_address))))
) as answers
inner join {{ columns_of(raw('survey', 'sample')) }} as types using (column_name)
