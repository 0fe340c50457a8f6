select * from {{ source('landing', 'person') }}
