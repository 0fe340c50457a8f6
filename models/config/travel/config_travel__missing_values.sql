with given as (
    select {{ as_json(var('missing_values')) }} as setting
),

by_column as (
    select
        lower(trim(listed.key)) as column_name,
        listed.value as missing
    from given
    cross join json_each(given.setting) as listed
    where json_type(given.setting) = 'OBJECT'
    union all
    -- One list is for every column, but a stratum's code may well be 99.
    select distinct
        survey.column_name,
        given.setting as missing
    from given
    cross join {{ ref('stg_survey__columns') }} as survey
    where json_type(given.setting) = 'ARRAY' and survey.column_name != 'stratum'
)

select
    column_name,
    list_transform(cast(missing as varchar[]), lambda code: {{ plain_text('code') }})
        as plain_values
from by_column
