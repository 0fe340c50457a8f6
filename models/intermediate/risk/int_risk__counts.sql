-- The numerators, for the years that have miles.
{% set keys = ['measure', 'year', 'breakdown'] + risk_categories() %}
{% set columns = 'measure, year, st_case, events' %}
{% set bacs = "if(method = 'published', published_bacs, bacs)" %}
{% set driver_bacs = "if(method = 'published', published_driver_bacs, driver_bacs)" %}
{% set per_mile = 'deaths_per_100m_vehicle_miles' %}

with years as (
    select distinct
        exposure,
        year
    from {{ ref('int_risk__miles') }}
),

methods as (
    select distinct
        year,
        area,
        method
    from {{ ref('alcohol_estimates') }}
    where is_preferred
),

drivers as (
    select
        year,
        people.st_case,
        people.age_group,
        people.sex,
        people.time_of_day,
        unnest(['drivers_per_100m_miles', 'impaired_drivers_per_100m_miles']) as measure,
        -- A count that needs no imputation is the same in any two.
        unnest([[1, 1], {{ impaired(bacs) }}]) as events
    from {{ ref('alcohol_people') }} as people
    inner join methods using (year, area)
    where
        area = 'US'
        and year in (select years.year from years where years.exposure = 'driven')
        and people.role = 'driver'
        and {{ risk_mode('people.vehicle_type') }} = 'passenger_vehicle'
        and people.age_group <> 'under_16'
),

deaths as (
    select
        'deaths_per_100m_person_miles' as measure,
        year,
        st_case,
        coalesce({{ risk_mode('person_type') }}, {{ risk_mode('vehicle_type') }}) as mode,
        [1, 1] as events
    from {{ ref('int_alcohol__deaths') }}
    where
        area = 'US'
        and year in (select years.year from years where years.exposure = 'travelled')
        and mode is not null
        -- The NHTS has no one under 5.
        and coalesce(age, 5) >= 5
),

crashes as (
    select
        year,
        area,
        crashes.st_case,
        crashes.state,
        unnest(['{{ per_mile }}', 'impaired_{{ per_mile }}']) as measure,
        unnest([[fatalities, fatalities], {{ impaired(driver_bacs, 'fatalities') }}]) as events
    from {{ ref('alcohol_crashes') }} as crashes
    inner join methods using (year, area)
    where year in (select years.year from years where years.exposure = 'vehicle')
),

domains as (
    {{ by_risk_breakdown('drivers', driver_breakdowns(), columns) }}
    union all
    {{ by_risk_breakdown('deaths', ['total', 'mode'], columns) }}
    union all
    {{ by_risk_breakdown('crashes', ['state'], columns) }}
    union all
    {{ by_risk_breakdown("(select * from crashes where area = 'US')", ['total'], columns) }}
)

select * from ({{ pooled_counts('domains', keys) }})
