with pairs as (
    select
        area,
        year as end_year,
        lag(year) over (partition by area order by year) as start_year
    from {{ ref('int_alcohol__years') }}
),

terms as (
    select
        series.*,
        pairs.end_year,
        case when series.year = pairs.end_year then 1 else -1 end as coefficient
    from {{ ref('int_alcohol__series') }} as series
    inner join pairs
        on series.area = pairs.area and series.year in (pairs.start_year, pairs.end_year)
),

changes as (
    {{ alcohol_sum_over_years('terms', 2) }}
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
    first_year as from_year,
    first_value as from_value,
    last_value as value,
    estimate as change,
    se,
    estimate - margin as low,
    estimate + margin as high,
    df,
    is_reliable,
    case when is_reliable then abs(estimate) > margin end as is_significant,
    lacks_police_drinking,
    is_preferred
from changes
order by all
