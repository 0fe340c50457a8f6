select
    level,
    record_no,
    map_from_entries(list_sort(list((column_name, value)))) as answers
from {{ ref('int_travel__donors') }}
group by all
