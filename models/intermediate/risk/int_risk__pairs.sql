with measures (subject, measure) as (
    values
    ('miles_driven', 'drivers_per_100m_miles'),
    ('miles_driven', 'impaired_drivers_per_100m_miles'),
    ('miles_travelled', 'deaths_per_100m_person_miles'),
    ('vehicle_miles', 'deaths_per_100m_vehicle_miles'),
    ('vehicle_miles', 'impaired_deaths_per_100m_vehicle_miles')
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

miles as (
    select
        *,
        coalesce(categories['state'], 'all') as state
    from {{ ref('int_risk__miles') }}
    where miles > 0 and not list_contains(map_values(categories), 'unknown')
)

select
    year,
    miles.survey_year,
    measure,
    breakdown,
    categories,
    -- A category with miles but no crash has a rate of zero.
    coalesce(counts.count, 0) as count,
    coalesce(counts.count_se, 0) as count_se,
    counts.count_df,
    miles.miles,
    miles.miles_se,
    miles.is_reliable
from miles
inner join measures using (subject)
semi join covered using (year, state)
left join {{ ref('int_risk__counts') }} as counts using (measure, year, breakdown, categories)
