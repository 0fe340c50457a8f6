with steps as (
    select
        level,
        days,
        unnest(steps, recursive := true) -- noqa: AL03
    from {{ ref('int_travel__weights') }}
    where steps is not null
)

select * from steps
order by level asc, days desc, stage asc, step asc
