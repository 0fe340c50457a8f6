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

problems (code, column_name, example) as (
    select
        'public_key_without_column',
        column_name,
        null
    from keys
    anti join {{ ref('int_travel__columns') }} using (column_name)
    union all
    select
        'public_column_without_column',
        column_name,
        level
    from listed
    anti join mart_columns using (level, column_name)
    union all
    select
        'coarsened_but_not_listed',
        column_name,
        null
    from {{ ref('config_travel__coarsening') }} as coarsening
    anti join keys using (column_name)
    anti join listed using (column_name)
    anti join {{ ref('int_travel__public_columns') }} as twins
        on coarsening.column_name = twins.coarsened_as and twins.is_released
    union all
    select
        'cut_of_words',
        column_name,
        min(value)
    from {{ ref('int_travel__public_values') }}
    where cannot_be_cut
    group by column_name
    union all
    select
        'counted_but_no_key',
        column_name,
        null
    from {{ ref('stg_survey__population_counts') }}
    anti join keys using (column_name)
    where exists (select any_key.column_name from keys as any_key)
)

select * from problems
-- Under --empty there is no survey to check them against.
where exists (select 1 from {{ ref('int_travel__columns') }})
