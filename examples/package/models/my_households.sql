select * from {{ source('landing', 'households') }}
