with keys as (
    select column_name from {{ ref('config_travel__public_keys') }}
),

listed as (
    select
        key as level,
        lower(trim(unnest(cast(value as varchar[])))) as column_name
    from json_each({{ as_json(var('public_columns')) }})
),

mart_columns as (
    select
        'household' as level,
        column_name
    from {{ columns_of(ref('travel_households')) }}
    union all
    select
        'person' as level,
        column_name
    from {{ columns_of(ref('travel_people')) }}
    union all
    select
        'trip' as level,
        column_name
    from {{ columns_of(ref('travel_trips')) }}
),

problems (problem) as (
    select
        printf(
            'The setting public_keys lists "%s", but the survey has no such column. '
            || 'Correct or remove it.', column_name
        )
    from keys
    anti join {{ ref('stg_survey__columns') }} using (column_name)
    union all
    select
        printf(
            'The setting public_columns lists "%s", but %ss have no such column. '
            || 'Correct or remove it.', column_name, level
        )
    from listed
    anti join mart_columns using (level, column_name)
    union all
    select
        printf(
            'The setting public_coarsen has "%s", which is in neither public_keys nor '
            || 'public_columns. Correct or remove it.', column_name
        )
    from {{ ref('config_travel__coarsening') }} as coarsening
    anti join keys using (column_name)
    anti join listed using (column_name)
    anti join {{ ref('int_travel__public_columns') }} as twins
        on coarsening.column_name = twins.coarsened_as and twins.is_released
    union all
    select
        printf(
            'The setting public_coarsen cuts "%s" at numbers, but it has the value "%s". '
            || 'Group its categories instead.', column_name, min(value)
        )
    from {{ ref('int_travel__public_values') }}
    where cannot_be_cut
    group by column_name
    union all
    select
        printf(
            'population_counts has the column "%s", which is not in public_keys. '
            || 'List it there, or remove it.', column_name
        )
    from {{ ref('stg_survey__population_counts') }}
    anti join keys using (column_name)
    where exists (select any_key.column_name from keys as any_key)
),

-- Under --empty there is no survey to check them against.
found as (
    select * from problems
    where exists (select 1 from {{ ref('stg_survey__columns') }})
)

{{ stop_on('found') }}
