with facts as (
    select
        name,
        value
    from {{ ref('int_run__facts') }}
)
select * from facts
