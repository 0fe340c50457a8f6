-- A national rate on the survey's miles is in doubt outside `least` and `most`.
with measures (subject, measure, least, most) as (
    values
    -- Real: 2.6, with the crashes of 2001 and the travel of 2022.
    ('miles_driven', 'drivers_per_100m_miles', 0.25, 12),
    ('miles_driven', 'impaired_drivers_per_100m_miles', null, null),
    -- Real: 1.5.
    ('miles_travelled', 'deaths_per_100m_person_miles', 0.12, 6),
    ('vehicle_miles', 'deaths_per_100m_vehicle_miles', null, null),
    ('vehicle_miles', 'impaired_deaths_per_100m_vehicle_miles', null, null)
),

covered as (
    select * from {{ ref('int_alcohol__methods') }}
    where
        -- Miles are those of a whole year, and of a whole state or the whole nation.
        is_whole_year
        and if(state = 'all', is_national, (state = 'PR') = (area = 'PR'))
        and (method = 'none' or is_preferred)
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
    {{ is_reliable('miles.is_reliable') }} as is_reliable,
    nullif(covered.method, 'none') as method,
    covered.states,
    covered.warning,
    cast(measures.least as double) as least_rate,
    cast(measures.most as double) as most_rate,
    breakdown = 'total'
    and 1e8 * coalesce(counts.count, 0) / miles.miles not between least_rate and most_rate
        as is_odd,
    miles.survey_year is not null and bool_or(is_odd) over (partition by year) as has_odd_total
from miles
inner join measures using (subject)
inner join covered using (year, state)
left join {{ ref('int_risk__counts') }} as counts using (measure, year, breakdown, categories)
where starts_with(measure, 'impaired') = (covered.method != 'none')
