with crashes as (
    select
        list(distinct state order by state) as states,
        list(distinct year order by year) as years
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
        year
    from {{ ref('config_alcohol__reference_years') }}
),

problems as (
    select
        printf(
            'The setting state is %s, but the FARS files have only %s. Add its files, or name '
            || 'another state. Puerto Rico''s are a download of their own.',
            subject.state, array_to_string(crashes.states, ', ')
        ) as problem
    from {{ ref('config_alcohol__subject') }} as subject
    inner join crashes on not list_contains(crashes.states, subject.state)
    union all
    select
        printf(
            'The setting %s names %d, but the FARS files have only %s. Add its files, or correct '
            || 'the year.',
            named.setting, named.year, array_to_string(crashes.years, ', ')
        ) as problem
    from named
    inner join crashes on not list_contains(crashes.years, named.year)
    union all
    select
        printf(
            'The setting reference_years names %d, whose files (%s) have no police reports of '
            || 'drinking (DRINKING). What other years learned from it would be biased. Name '
            || 'years that have them.',
            year, area
        ) as problem
    from {{ ref('int_alcohol__years') }}
    where is_reference and lacks_police_drinking
)

{{ stop_on('problems') }}
