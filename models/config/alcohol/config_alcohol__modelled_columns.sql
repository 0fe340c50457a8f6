with added as (
    select lower(trim(given.name)) as column_name
    from unnest(cast({{ as_json(var('imputation_covariates')) }} as varchar[])) as given (name)
),

meanings as (
    select * from {{ ref('imputation_columns') }}
),

known as (
    select stands_for from meanings
    semi join added using (column_name)
    union all
    select 'usual' as stands_for
    union all
    select 'state' as stands_for
    where cast({{ as_json(var('state_effects')) }} as boolean)
)

select
    column_name,
    bool_or(is_added) as is_added
from (
    select
        column_name,
        true as is_added
    from added
    union all
    select
        column_name,
        false as is_added
    from meanings
    semi join known using (stands_for)
)
group by column_name
order by column_name
