select * from {{ ref('int_travel__response_tree') }}
