with measures (subject, measure) as (
    values
    ('miles_driven', 'drivers_per_100m_miles'),
    ('miles_driven', 'impaired_drivers_per_100m_miles'),
    ('miles_travelled', 'deaths_per_100m_person_miles'),
    ('vehicle_miles', 'deaths_per_100m_vehicle_miles'),
    ('vehicle_miles', 'impaired_deaths_per_100m_vehicle_miles')
),

covered as (
    select
        labels.*,
        coalesce(methods.has_few_tests, false) as has_few_tests
    from {{ ref('int_alcohol__labels') }} as labels
    inner join {{ ref('int_alcohol__years') }} as years using (year, area)
    left join {{ ref('int_alcohol__methods') }} as methods using (year, area, method)
    where
        -- Miles are those of a whole year, and of a whole state or the whole nation.
        labels.is_whole_year
        and if(labels.state = 'all', years.is_national, (labels.state = 'PR') = (area = 'PR'))
        and (method = 'none' or methods.is_preferred)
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
    miles.is_reliable and not covered.has_few_tests as is_reliable,
    nullif(covered.method, 'none') as method,
    covered.states,
    covered.warning
from miles
inner join measures using (subject)
inner join covered using (year, state)
left join {{ ref('int_risk__counts') }} as counts using (measure, year, breakdown, categories)
where starts_with(measure, 'impaired') = (covered.method != 'none')
