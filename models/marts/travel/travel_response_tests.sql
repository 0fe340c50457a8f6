select * from {{ ref('int_travel__response_tests') }}
order by rank
