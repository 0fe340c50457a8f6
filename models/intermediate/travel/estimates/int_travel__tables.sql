with levels as (
    select
        level,
        list(column_name) as column_names
    from {{ ref('int_travel__columns') }}
    group by level
),

breakdowns as (
    select
        *,
        flatten(list(if(is_own, parts, [])) over ()) as own_parts
    from {{ ref('config_travel__breakdowns') }}
),

measures as (
    select
        *,
        per is not null as is_mean,
        -- What is counted or averaged over. A day has its person's categories.
        if(per = 'person_day', per, level) as unit
    from {{ raw('survey', 'survey_measures') }}
    where fault is null
),

tables as (
    select
        measures.* exclude (fault, has_columns, absent_values),
        breakdowns.breakdown,
        breakdowns.parts
    from measures
    inner join levels on replace(measures.unit, '_day', '') = levels.level
    inner join breakdowns on list_has_all(levels.column_names, breakdowns.parts)
    where
        (breakdown != 'vehicle_type' or breakdowns.is_own or contains(measures.measure, 'vehicle'))
        -- A household's `mode` is more likely how it responded, unless the user asks for it.
        and (
            levels.level = 'trip'
            or breakdown not in ('purpose', 'mode')
            or list_contains(breakdowns.own_parts, breakdown)
        )
)

select * exclude (is_own) from tables -- noqa: AM07
union all by name
-- A share is of the trips that have an answer in one of the trips' own columns.
select
    tables.* exclude (is_own) replace (
        cast(0 as smallint) as measure_no, 'trip_share' as measure, 'record' as per,
        true as is_mean, 'trip_share' as unit
    ),
    tables.measure_no as share_of,
    case when survey.has_blanks then 'unknown' end as blank
from tables
inner join {{ raw('survey', 'survey_columns') }} as survey
    on tables.breakdown = survey.column_name and survey.level = 'trip'
where
    tables.measure = 'person_trips' and not tables.is_own
    and 'trip_share' not in (select measures.measure from measures)
order by measure_no, breakdown
