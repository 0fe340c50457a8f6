with national_years as (
    select year from {{ ref('int_alcohol__years') }}
    where is_national
),

fars_states as (
    select distinct
        year,
        state
    from {{ ref('alcohol_crashes') }}
),

survey_years as (
    select distinct
        year,
        survey_year
    from {{ ref('int_risk__miles') }}
    where subject != 'vehicle_miles'
),

findings as (
    select
        if(year in (select year from national_years), 'years_differ', 'no_crashes_of_year') as code,
        'risk' as input,
        'risk_year' as column_name,
        cast(year as varchar) as example,
        json_object('survey_year', survey_year) as details
    from survey_years
    where year != survey_year or year not in (select year from national_years)
    union all by name
    select
        'no_national_survey' as code,
        'risk' as input
    where
        {{ has_product('travel') }} and exists (select 1 from fars_states)
        and not exists (select 1 from survey_years)
    union all by name
    select
        'drivers_without_miles' as code,
        'risk' as input,
        cast(counts.count as bigint) as row_count,
        counts.breakdown as example
    from {{ ref('int_risk__counts') }} as counts
    anti join {{ ref('int_risk__pairs') }} using (measure, year, breakdown, categories)
    where
        counts.measure = 'drivers_per_100m_miles'
        and counts.year in (select national_years.year from national_years)
        and counts.breakdown = 'age_group+sex+time_of_day'
    union all by name
    select
        'state_without_miles' as code,
        'vehicle_miles' as input,
        'state' as column_name,
        count(*) as row_count,
        min(state || ' ' || year) as example
    from fars_states
    anti join {{ ref('stg_vmt__miles') }} using (year, state)
    having exists (select 1 from {{ ref('stg_vmt__miles') }})
    union all by name
    select
        'odd_survey_rate' as code,
        'risk' as input,
        measure as column_name,
        cast(year as varchar) as example,
        json_object(
            'rate', printf('%.4g', 1e8 * count / miles),
            'least', printf('%g', least_rate),
            'most', printf('%g', most_rate)
        ) as details
    from {{ ref('int_risk__pairs') }}
    where is_odd
)

select * exclude (problem) from ({{ worded('findings', var('accept')) }})
union all by name
select * from {{ ref('check_risk__miles') }}
union all by name
select * from {{ raw('vmt', 'vmt_notes') }}
