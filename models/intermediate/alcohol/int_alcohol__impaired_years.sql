with miles as (
    {% if has_product('risk') %}
        select
            year,
            state,
            miles.vehicle_miles,
            miles.rural_miles,
            miles.urban_miles,
            people.population,
            doubts.label
        from {{ ref('stg_vmt__miles') }} as miles
        full join {{ ref('stg_vmt__population') }} as people using (year, state)
        left join {{ ref('check_risk__rates') }} as doubts using (year, state)
    {% else %}
        select
            0 as year,
            '' as state,
            0e0 as vehicle_miles,
            0e0 as rural_miles,
            0e0 as urban_miles,
            0e0 as population,
            '' as label
        where false
    {% endif %}
),

by_state as (
    select
        year,
        area,
        state,
        sum(fatalities) as deaths
    from {{ ref('alcohol_crashes') }}
    group by all
),

exposure as (
    select
        year,
        area,
        wholes.place as state,
        cast(sum(by_state.deaths) as bigint) as deaths,
        {% for name in ['vehicle_miles', 'rural_miles', 'urban_miles', 'population'] %}
            case when count(miles.{{ name }}) = count(*) then sum(miles.{{ name }}) end
                as {{ name }},
        {% endfor %}
        max(miles.label) as label
    from by_state
    left join miles using (year, state)
    cross join unnest([by_state.state, 'all']) as wholes (place)
    group by year, area, wholes.place
),

impaired as (
    select * from {{ ref('int_alcohol__pooled_shares') }}
    where
        subject = 'fact_sheet' and population = 'fatalities_by_driver_bac' and breakdown = 'total'
        and band = '.08+'
)

select
    year,
    area,
    state,
    methods.method,
    methods.series,
    methods.killed_drivers,
    methods.tested_share,
    methods.lacks_police_drinking,
    methods.imputations,
    methods.year_status,
    methods.states,
    methods.is_whole_year,
    exposure.deaths,
    exposure.vehicle_miles,
    exposure.rural_miles,
    exposure.urban_miles,
    exposure.population,
    impaired.count,
    impaired.count_se,
    impaired.count_low,
    impaired.count_high,
    impaired.imputation_se * impaired.total as imputed_se,
    impaired.share,
    coalesce(impaired.is_reliable, false) as is_reliable,
    methods.warning,
    exposure.label as miles_warning
from {{ ref('int_alcohol__methods') }} as methods
inner join exposure using (year, area, state)
left join impaired using (year, area, state)
where methods.is_headline
