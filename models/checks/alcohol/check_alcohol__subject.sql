with crashes as (
    select
        list_sort(list(distinct state)) as states,
        list_sort(list(distinct year)) as years
    from {{ ref('stg_fars__crashes') }}
    having count(*) > 0
),

named as (
    select
        'year_status' as setting,
        year
    from {{ ref('config_alcohol__year_status') }}
    union all
    select
        'reference_years' as setting,
        unnest(cast({{ as_json(var('reference_years')) }} as integer[])) as year
)

select
    'absent_state' as code,
    json_object('state', subject.state, 'states', array_to_string(crashes.states, ', ')) as details
from {{ ref('config_alcohol__subject') }} as subject
inner join crashes on not list_contains(crashes.states, subject.state)
union all
select
    'absent_year' as code,
    json_object(
        'setting', named.setting, 'year', named.year, 'years', array_to_string(crashes.years, ', ')
    ) as details
from named
inner join crashes on not list_contains(crashes.years, named.year)
union all
select
    'needs_state' as code,
    json_object('setting', given.setting) as details
from (
    values
    ('serious_injuries', {{ var('serious_injuries') | length }}),
    ('performance_targets', {{ var('performance_targets') | length }})
) as given (setting, entries)
where given.entries > 0 and not exists ({{ subject_state() }})
union all
select
    'reference_without_police' as code,
    json_object('year', year, 'area', area) as details
from {{ ref('int_alcohol__years') }}
where is_reference and lacks_police_drinking
