with margins as (
    select distinct
        level,
        margin,
        is_raked,
        source = 'the calendar' as is_calendar,
        string_split(margin, '+') as parts
    from {{ ref('stg_survey__targets') }}
    where is_margin
)

select
    * exclude (parts),
    len(parts) as part_count,
    generate_subscripts(parts, 1) as position,
    unnest(parts) as column_name
from margins
order by level, margin, position
