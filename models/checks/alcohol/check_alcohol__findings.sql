with measured as (
    select
        *,
        shares.found / shares.total < limits.least as is_low,
        is_low or coalesce(shares.found / shares.total > limits.most, false) as is_past,
        cast(if(is_low, limits.least, limits.most) as double) as bound
    from {{ ref('check_alcohol__shares') }} as shares
    inner join {{ ref('fars_limits') }} as limits using (measure)
),

judged as (
    select
        *,
        is_past and abs(found - bound * total) > slack * sqrt(total * bound * (1 - bound)) + 2
            as is_out,
        avg(cast(is_past as integer)) filter (state != 'all') over one_year > 0.5 as is_widespread
    from measured
    window one_year as (partition by year, area, measure)
)

-- A fault is the whole year's only if most states share it. Otherwise it is each state's own.
select * exclude (is_past, is_out, is_widespread)
from judged
window same_year as (partition by year, area, measure)
qualify
    is_out and case
        when bool_or(state = 'all' and is_out and is_widespread) over same_year then state = 'all'
        else state != 'all' and is_by_state
    end
order by year, area, measure, state
