{% set categories = risk_categories() | join(', ') %}

with measures (exposure, measure) as (
    values
    ('driven', 'drivers_per_100m_miles'),
    ('driven', 'impaired_drivers_per_100m_miles'),
    ('travelled', 'deaths_per_100m_person_miles'),
    ('vehicle', 'deaths_per_100m_vehicle_miles'),
    ('vehicle', 'impaired_deaths_per_100m_vehicle_miles')
),

covered as (
    select distinct
        year,
        state
    from {{ ref('alcohol_crashes') }}
    union
    select
        year,
        'all' as state
    from {{ ref('int_alcohol__years') }}
    where is_national
),

paired as (
    select
        year,
        miles.survey_year,
        measure,
        breakdown,
        {{ categories }},
        -- A category with miles but no crash has a rate of zero.
        coalesce(counts.count, 0) as count,
        coalesce(counts.count_se, 0) as count_se,
        counts.count_df,
        miles.miles,
        miles.miles_se,
        miles.is_reliable
    from {{ ref('int_risk__miles') }} as miles
    inner join measures using (exposure)
    semi join covered using (year, state)
    left join {{ ref('int_risk__counts') }} as counts
        using (measure, year, breakdown, {{ categories }})
    where miles.miles > 0 and 'unknown' not in ({{ categories }})
)

select
    cast(year as integer) as year,
    survey_year,
    measure,
    breakdown,
    {{ categories }},
    rate,
    se,
    low,
    high,
    count,
    count_se,
    miles,
    miles_se,
    is_reliable and {{ roadtally._is_reliable_estimate('count', 'rate', 'se') }} as is_reliable
from ({{ with_rates('paired') }})
order by measure, year, breakdown, {{ categories }}
