select * from {{ source('landing', 'persons') }}
