select * from {{ source('landing', 'trips') }}
