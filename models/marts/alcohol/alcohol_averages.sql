{% set span = 5 %}

with windows as (
    select
        series.*,
        ends.year as end_year
    from {{ ref('int_alcohol__series') }} as series
    inner join {{ ref('int_alcohol__years') }} as ends
        on series.area = ends.area and ends.year - series.year between 0 and {{ span - 1 }}
),

terms as (
    select
        *,
        -- An average share is the five years' count over their total.
        case measure
            when 'count' then 1 / {{ span }}
            else total / nullif(sum(total) over figure, 0)
        end as coefficient
    from windows
    window figure as (
        partition by end_year, area, method, population, breakdown, state, band, measure
    )
),

averages as (
    {{ alcohol_sum_over_years('terms', span) }}
)

select
    year,
    area,
    method,
    population,
    breakdown,
    state,
    band,
    measure,
    first_year,
    estimate as average,
    se,
    greatest(estimate - margin, 0) as low,
    least(estimate + margin, case when measure = 'share' then 1 end) as high,
    df,
    is_reliable,
    lacks_police_drinking,
    is_preferred
from averages
where estimate is not null
order by all
