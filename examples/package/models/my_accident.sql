select * from {{ source('landing', 'accident') }}
