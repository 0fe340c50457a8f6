with recursive levels (level, depth) as (
    values ('household', 1), ('person', 2), ('trip', 3)
),

mart_columns as (
    select
        'household' as level,
        *
    from {{ columns_of(ref('travel_households')) }}
    union all
    select
        'person' as level,
        *
    from {{ columns_of(ref('travel_people')) }}
    union all
    select
        'trip' as level,
        *
    from {{ columns_of(ref('travel_trips')) }}
),

survey as (
    select * from {{ ref('int_travel__columns') }}
),

keys as (
    select * from {{ ref('config_travel__public_keys') }}
),

files as (
    select
        key as level,
        cast(value as varchar[]) as names
    from json_each({{ as_json(var('public_columns')) }})
),

-- A file has the first set of weights that was built.
file_weights as (
    select
        level,
        case max(sets.days) when 5 then 'weight_5day' when 2 then 'weight_2day' else 'weight' end
            as weight_name
    from files
    left join {{ ref('int_travel__weight_sets') }} as sets using (level)
    group by level
),

listed as (
    select
        level,
        lower(trim(name)) as column_name,
        min(position) as position
    from files
    inner join file_weights using (level)
    cross join unnest([weight_name] || names) with ordinality as named (name, position)
    inner join levels using (level)
    where not list_contains(['household_id', 'person_id', 'trip_id'][:depth], lower(trim(name)))
    group by all
    union all
    -- Without public files, the keys are counted as if they were released.
    select
        survey.level,
        column_name,
        keys.position
    from keys
    inner join survey using (column_name)
    where survey.home_level = survey.level and not exists (select 1 from files)
),

-- The columns that the weights are made from.
raked as (
    select
        if(parts.is_calendar, 'household', survey.home_level) as level,
        column_name
    from {{ ref('int_travel__margin_parts') }} as parts
    left join survey using (level, column_name)
    where parts.is_raked
    union
    select
        survey.home_level as level,
        column_name
    from survey
    semi join {{ columns_of(raw('survey', 'trip_factors')) }} using (column_name)
    where survey.level = 'trip'
    union
    select
        'household' as level,
        'stratum' as column_name
),

made_from as (
    select
        column_name,
        unnest(sources) as source
    from survey
),

links as (
    select * from made_from
    union
    select
        column_name || '_was_asked' as column_name,
        source || '_was_asked' as source
    from made_from
    union
    select
        column_name,
        regexp_replace(column_name, '_(label|as_given|imputed|was_asked)$', '') as source
    from mart_columns
    union
    select
        'imputed_columns' as column_name,
        column_name as source
    from {{ ref('int_travel__donors') }}
    union
    values
    ('variance_stratum', 'stratum'),
    ('stratum_households', 'stratum'),
    ('cluster_no', 'household_id')
),

ancestors as (
    select
        column_name,
        column_name as source
    from mart_columns
    union
    select
        ancestors.column_name,
        links.source
    from ancestors
    inner join links on ancestors.source = links.column_name
),

families as (
    select
        column_name,
        list(source order by source) as sources
    from ancestors
    group by column_name
),

-- A label, or the same column under another name, follows the rules of the column.
twins as (
    select
        mart_columns.level,
        mart_columns.column_name,
        mart_columns.stem,
        [mart_columns.column_name, mart_columns.stem] || coalesce(survey.names, []) as names
    from (
        select
            *,
            regexp_replace(column_name, '_(label|as_given|imputed)$', '') as stem
        from mart_columns
    ) as mart_columns
    left join survey on mart_columns.level = survey.level and mart_columns.stem = survey.column_name
),

described as (
    select
        level,
        levels.depth,
        column_name,
        coalesce(survey.home_level, level) as home_level,
        listed.position,
        twins.stem,
        twins.names,
        families.sources,
        regexp_replace(column_name, '^(weight(_\dday)?)$', 'preferred_\1') as read_from,
        list_filter(twins.names, lambda name: list_contains(coarsened.names, name))[1]
            as coarsened_as,
        listed.position is not null as is_released,
        raked.column_name is not null as is_raked,
        regexp_full_match(
            column_name, '((preferred|published|design|raked)_)?(replicate_)?weights?(_\dday)?'
        ) as is_own_weight,
        -- Any fraction that came with a household or a person could be a weight.
        regexp_matches(array_to_string(families.sources, ' '), 'weight|wgh?t|\bwt|_wt|exp_?fac')
        or (mart_columns.data_type = 'DOUBLE' and level != 'trip') as is_weight,
        case
            when column_name = 'cnttdtr' then 'trip_count'
            when column_name = 'hhsize' then 'size'
            else survey.role
        end as role
    from mart_columns
    inner join levels using (level)
    inner join twins using (level, column_name)
    inner join families using (column_name)
    left join survey using (level, column_name)
    left join listed using (level, column_name)
    left join raked using (level, column_name)
    cross join (
        select list(column_name) as names from {{ ref('config_travel__coarsening') }}
    ) as coarsened
),

-- A column's blanks show who was asked, so its flag is as good as released.
visible as (
    select
        *,
        is_released or (level, column_name) in (
            select (shown.level, shown.stem || '_was_asked') from described as shown
            where shown.is_released
        ) as is_visible
    from described
),

key_families as (
    select
        list_distinct(flatten(list(sources) filter (
            column_name in (select keys.column_name from keys)
        ))) as named,
        list(column_name) filter (level != 'trip' and not is_own_weight) as personal,
        not exists (select 1 from keys) as is_default
    from visible
),

keyed as (
    select
        visible.*,
        -- An outsider may also know the true ids.
        list_has_any(sources, list_append(key_families.named, 'household_id'))
        or (key_families.is_default and is_visible and not is_own_weight and (
            level != 'trip'
            or home_level != 'trip'
            or list_has_any(
                list_filter(sources, lambda source: source != column_name), key_families.personal
            )
        )) as is_key
    from visible
    cross join key_families
)

select
    * exclude (role),
    array(
        select distinct counting.role from keyed as counting
        where counting.role is not null and list_contains(keyed.sources, counting.column_name)
    ) as roles
from keyed
where
    is_visible
    or (home_level = level and (coarsened_as = column_name or column_name in (
        select keys.column_name from keys
        union all
        select counts.column_name from {{ ref('stg_survey__population_counts') }} as counts
    )))
    or (is_raked and exists (select 1 from files))
order by depth, position, column_name
