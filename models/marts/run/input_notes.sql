with findings as (
    select * from {{ ref('check_run__findings') }}
),

notes as (
    select * from findings
    where row_count > 0
    union all by name
    select
        'all' as input,
        'The data is synthetic. Do not publish these figures.' as note,
        1 as row_count,
        true as is_warning
    from findings
    where name = 'is_synthetic' and value = 'true'
    having count(*) > 0
)

select
    input,
    coalesce(column_name, 'all') as column_name,
    note,
    cast(sum(row_count) as bigint) as row_count,
    min(example) as example,
    bool_or(is_warning) as is_warning
from notes
group by all
order by is_warning desc, input asc, column_name asc, note asc
