{% set names = '
    land_use road_fnc rur_urb speedrel viol_chg violchg1 violchg2 violchg3 dr_cf1 dr_cf2 dr_cf3 dr_cf4
'.split() + ['year', 'st_case', 'veh_no'] %}

with records as (
    select
        area,
        0 as veh_no,
        try_cast(columns({{ is_named(names) }}) as integer)
    from {{ raw('fars', 'accident') }}
    union all by name
    select
        area,
        try_cast(columns({{ is_named(names) }}) as integer)
    from {{ raw('fars', 'vehicle') }}
    -- An input may have none of these columns.
    union all by name
    select 0 as speedrel where false
),

given as (
    unpivot records
    on columns(* exclude (year, area, st_case, veh_no))
    into name variable value code
),

codes as (
    select
        years.year,
        seed.variable,
        if(seed.meaning like 'speeding%', 'speeding', 'rural_urban') as topic,
        cast(unnest(generate_series(seed.first_code, seed.last_code)) as integer) as code,
        seed.meaning
    from (select distinct year from {{ raw('fars', 'accident') }}) as years
    inner join {{ ref('fars_crash_codes') }} as seed
        on years.year between seed.first_year and coalesce(seed.last_year, years.year)
),

variables as (
    select
        year,
        variable,
        topic,
        count(*) over (partition by year, topic) as needed
    from codes
    group by year, variable, topic
),

topics as (
    select
        year,
        given.area,
        given.st_case,
        given.veh_no,
        max(codes.meaning) filter (topic = 'rural_urban') as rural_urban,
        bool_or(codes.meaning = 'speeding') as has_speeding_code,
        bool_or(codes.meaning = 'speeding_unknown') as is_speeding_unknown,
        count(*) filter (topic = 'speeding')
        = max(variables.needed) filter (topic = 'speeding') as has_every_column
    from given
    inner join variables using (year, variable)
    left join codes using (year, variable, topic, code)
    group by all
)

select
    * exclude (has_speeding_code, has_every_column),
    -- Null if a column that could have said so is missing.
    case when has_speeding_code then true when has_every_column then false end as is_speeding
from topics
