-- depends_on: {{ ref('check_travel__public_disclosure') }}
select
    *,
    case
        when not is_warning then null
        when input = 'survey' and column_name in ('households', 'persons', 'trips', 'targets')
            then 'a table that may hold ' || column_name || ' is not used'
        when input = 'survey' then null
        when input = 'target_tables' then 'areas without respondents are left out'
        else 'a warning in reading the files'
    end as label
from {{ ref('stg_survey__notes') }}
union all by name
select * from {{ ref('check_travel__doubts') }}
union all by name
select * from {{ ref('check_travel__days') }}
union all by name
select * from {{ ref('check_travel__completeness') }}
union all by name
select * from {{ ref('check_travel__settings') }}
union all by name
select * from {{ ref('check_travel__trimming') }}
union all by name
select * from {{ ref('check_travel__public_groups') }}
union all by name
select * from {{ ref('check_travel__targets') }}
union all by name
select * from {{ ref('check_travel__answers') }}
union all by name
select * from {{ ref('check_travel__calendar') }}
union all by name
select * from {{ ref('check_travel__weights') }}
union all by name
select
    'public files' as input,
    'public_keys' as column_name,
    printf(
        '%d combinations of keys in the %s file are rare, such as %s. '
        || 'travel_rare_cells lists them.',
        count(*), level, min(cell)
    ) as note,
    sum(records) as row_count,
    min(cell) as example,
    true as is_warning
from {{ ref('int_travel__key_cells') }}
where is_rare and stage = 'public'
group by level
