-- A misspelled member of a group would leave its records in the public files as they are.
with known as (
    select distinct
        column_name,
        value
    from {{ ref('int_travel__public_values') }}
    where value is not null
),

named as (
    select
        'public_coarsen' as setting,
        column_name,
        rules.plain_value as named,
        list({{ plain_text('known.value') }}) as matching,
        list(known.value order by known.value) as found
    from {{ ref('config_travel__coarsening') }} as rules
    inner join known using (column_name)
    where rules.plain_value is not null
    group by all
),

doubts as (
    {{ absent_values('named') }}
)

{{ warn_or_stop('doubts', var('accept')) }}
