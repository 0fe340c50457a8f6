-- The denominators. Miles from a user's table count as known without error.
{% set keys = ['exposure', 'survey_year', 'travel_method', 'breakdown'] + risk_categories() %}
{% set columns = 'survey_year, travel_method, _household, variance_stratum, miles, weight' %}

with trips as (
    select * from {{ ref('int_risk__trips') }}
    where mode is not null
),

driven as (
    select * from trips
    where is_driving and mode = 'passenger_vehicle' and age_group <> 'under_16'
),

domains as (
    {{ by_risk_breakdown('driven', driver_breakdowns(), "'driven' as exposure, " ~ columns) }}
    union all
    {{ by_risk_breakdown('trips', ['total', 'mode'], "'travelled' as exposure, " ~ columns) }}
),

vehicle_miles as (
    select
        miles.*,
        -- The nation has a rate only if the table has every state that had a crash.
        not exists (
            select 1 from {{ ref('alcohol_crashes') }} as crashes
            anti join {{ raw('vmt', 'vehicle_miles') }} using (year, state)
            where crashes.year = miles.year and crashes.area = 'US'
        ) as is_complete
    from {{ raw('vmt', 'vehicle_miles') }} as miles
),

national as (
    select * from vehicle_miles
    where is_complete and state <> 'PR'
)

select
    'vehicle' as exposure,
    year,
    cast(null as integer) as survey_year,
    cast(null as varchar) as travel_method,
    breakdown,
    {{ risk_categories() | join(', ') }},
    sum(vehicle_miles) as miles,
    0e0 as miles_se,
    true as is_reliable
from (
    {{ by_risk_breakdown('vehicle_miles', ['state'], 'year, vehicle_miles') }}
    union all
    {{ by_risk_breakdown('national', ['total'], 'year, vehicle_miles') }}
)
group by all
{% if has_product('travel') %}
    union all by name
    select
        {{ keys | join(', ') }},
        {{ var('risk_year') | int if var('risk_year') else 'survey_year' }} as year,
        estimate as miles,
        se as miles_se,
        is_reliable
    from (
        {{ survey_taylor(
            'domains', [roadtally._total_of('miles')], keys, ref('int_travel__clusters'), '_household'
        ) }}
    )
{% endif %}
