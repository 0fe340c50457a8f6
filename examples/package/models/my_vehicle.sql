select * from {{ source('landing', 'vehicle') }}
