-- The groups of each breakdown add up to a total's figure for everyone.
with sums as (
    select
        estimates.method,
        estimates.days,
        measure,
        estimates.breakdown,
        sum(estimates.estimate) as estimate,
        sum(abs(estimates.estimate)) as size
    from {{ ref('travel_estimates') }} as estimates
    inner join {{ ref('int_travel__tables') }} as tables using (measure, breakdown)
    where not tables.is_mean
    group by all
)

select sums.*
from sums
left join (select * from sums where breakdown = 'total') as whole using (method, days, measure)
where (abs(sums.estimate - whole.estimate) <= 1e-9 * sums.size) is not true
