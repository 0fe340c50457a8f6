with margins as (
    select distinct
        level,
        margin,
        is_raked,
        source = 'the calendar' as is_calendar,
        string_split(margin, '+') as parts
    from {{ ref('stg_survey__targets') }}
    where is_margin
),

-- A soft margin's name may leave out the columns of its areas.
soft as (
    select
        value ->> '$' as as_given,
        {{ breakdown_columns('as_given') }} as parts,
        ['stratum'] || array(
            select lower(trim(unnest(json_keys(wide.value, '$.by'))))
            from json_each({{ as_json(var('target_tables')) }}) as wide
        ) as area_columns
    from json_each({{ as_json(var('soft_margins')) }})
),

softened as (
    select
        margins.level,
        margins.margin,
        list(soft.as_given) as soft_names
    from margins
    inner join soft
        on
            list_has_all(margins.parts, soft.parts)
            and list_has_all(soft.parts || soft.area_columns, margins.parts)
    where margins.is_raked
    group by all
)

select
    * exclude (parts),
    len(parts) as part_count,
    generate_subscripts(parts, 1) as position,
    unnest(parts) as column_name
from margins
left join softened using (level, margin)
order by level, margin, position
