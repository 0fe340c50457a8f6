with parts as (
    select distinct
        level,
        unnest(parts) as column_name
    from {{ ref('int_travel__breakdowns') }}
)

select
    level,
    answers.record_no,
    map_from_entries(list_sort(list((column_name, answers.value)))) as categories
from {{ ref('int_travel__answers') }} as answers
semi join parts using (level, column_name)
group by all
