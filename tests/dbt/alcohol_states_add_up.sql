with sums as (
    select
        year,
        area,
        method,
        population,
        band,
        sum(total) filter (breakdown = 'total') as total,
        sum(total) filter (breakdown = 'state') as states_total,
        sum(count) filter (breakdown = 'total') as count,
        sum(count) filter (breakdown = 'state') as states_count
    from {{ ref('alcohol_estimates') }}
    group by all
)

select * from sums
where (total = states_total and abs(count - states_count) <= 1e-9 * total) is not true
