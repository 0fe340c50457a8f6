select
    cast(year as integer) as year,
    survey_year,
    measure,
    breakdown,
    coalesce(categories['age_group'], 'all') as age_group,
    coalesce(categories['sex'], 'all') as sex,
    coalesce(categories['time_of_day'], 'all') as time_of_day,
    coalesce(categories['mode'], 'all') as mode,
    coalesce(categories['state'], 'all') as state,
    rate,
    se,
    low,
    high,
    count,
    count_se,
    miles,
    miles_se,
    is_reliable and {{ roadtally._is_reliable_estimate('count', 'rate', 'se') }} as is_reliable
from ({{ with_rates(ref('int_risk__pairs')) }})
order by measure, year, breakdown, age_group, sex, time_of_day, mode, state
