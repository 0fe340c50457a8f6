with by_month as (
    select
        year,
        area,
        unnest([tallies.state, 'all']) as state,
        months.month,
        coalesce(tallies.by_month[months.month], 0) as crashes,
        tallies.with_month as dated,
        tallies.crashes - tallies.with_month as undated
    from {{ ref('check_alcohol__tallies') }} as tallies
    cross join {{ ref('months') }} as months
),

counted as (
    select
        year,
        area,
        state,
        month,
        sum(crashes) as found,
        sum(undated) as undated,
        sum(dated) as dated,
        sum(dated) / 24 as half_share,
        cast(count(*) filter (sum(crashes) = 0) over (partition by year, area, state) as integer)
            as empty_months
    from by_month
    group by year, area, state, month
    having sum(dated) > 0
),

judged as (
    select
        *,
        -- Real: a nation's month has 71% or more of an even share. A small state's can have 13%,
        -- or none of 53 crashes.
        found < half_share - 3 * sqrt(half_share)
        -- The chance of so many empty months, if the quietest k have (k / 12)^1.3 of the crashes.
        -- It is under 1% for one of 177 crashes, and for six of 22.
        or (
            found = 0
            and factorial(12) / factorial(empty_months) / factorial(12 - empty_months)
            * pow(1 - pow(empty_months / 12, 1.3), dated) < 0.01
        ) as is_lacking
    from counted
),

-- A state too small to tell by itself lacks the months that the whole year does.
lacking as (
    select * from judged
    window one_month as (partition by year, area, month)
    qualify
        found < half_share
        and (is_lacking or bool_or(is_lacking and state = 'all') over one_month)
)

select
    year,
    area,
    state,
    list(month order by month) as months
from lacking
where state != 'all'
group by year, area, state, undated
-- Crashes of unknown month could be the ones that are lacking.
having sum(half_share - found) > undated
