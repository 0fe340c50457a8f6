with described as (
    select * from {{ ref('int_travel__public_columns') }}
),

answers as not materialized (
    select * from {{ ref('int_travel__public_values') }}
),

levels (level, depth) as (
    values ('household', 1), ('person', 2), ('trip', 3)
),

found as (
    select
        level,
        column_name
    from described
    where is_key and is_visible
    union
    select
        clue_level as level,
        clue as column_name
    from {{ ref('int_travel__public_links') }}
    where is_key
    union
    -- A household's size can always be counted.
    select
        level,
        column_name
    from answers
    where is_count and column_name = 'people listed'
    union
    -- The population may be counted by the codes of a label, or under a column's other name.
    select
        counted.level,
        counted.column_name
    from described as counted
    semi join {{ ref('stg_survey__population_counts') }} using (column_name)
    inner join described as twin on list_contains(twin.names, counted.column_name)
    where twin.is_key and twin.is_visible and twin.home_level = counted.level
),

own_keys as (
    select
        level,
        levels.depth,
        column_name,
        row_number() over (order by levels.depth, keys.position, described.position, column_name)
            as position,
        -- A key that two levels have, such as age, is named for the lower one.
        if(
            levels.depth = min(levels.depth) over (partition by column_name),
            column_name, level || ' ' || column_name
        ) as label,
        described.home_level = 'trip' as is_of_trip
    from found
    inner join levels using (level)
    left join described using (level, column_name)
    left join {{ ref('config_travel__public_keys') }} as keys using (column_name)
),

files as (
    select distinct
        level,
        depth
    from own_keys
),

counted_keys as (
    select coalesce(list(distinct column_name), []) as names
    from {{ ref('stg_survey__population_counts') }}
    semi join own_keys using (column_name)
),

-- A level that has a key of its own is checked on those, and on its parents'.
keys as (
    select
        files.level as file_level,
        own_keys.*,
        -- The population is counted by the nearest key of each name, if the level has them all.
        list_has_all(list(own_keys.column_name) over (partition by files.level), counted_keys.names)
        and list_contains(counted_keys.names, own_keys.column_name)
        and own_keys.depth = max(own_keys.depth) over same_name as is_counted
    from files
    inner join own_keys on files.depth >= own_keys.depth
    cross join counted_keys
    window same_name as (partition by files.level, own_keys.column_name)
),

shown as (
    select
        level,
        column_name,
        household_id,
        person_id,
        trip_key,
        unnest(['original', 'public']) as stage,
        coalesce(unnest([answer, public_value]), 'unknown') as shown
    from answers
    where column_name in (select own_keys.column_name from own_keys)
),

-- Where households or people have no file, only those with rows in another file can be seen.
records as (
    select distinct
        levels.level as file_level,
        answers.household_id,
        if(levels.depth > 1, answers.person_id, null) as person_id,
        if(levels.depth > 2, answers.trip_key, null) as trip_key
    from answers
    inner join described using (level, column_name)
    inner join levels on described.depth >= levels.depth
    where described.is_released
),

-- Sorting one list for each record is much faster than an ordered aggregate.
record_keys as (
    select
        records.*,
        shown.stage,
        list_sort(list({
            'position': keys.position,
            'words': keys.label || ' = ' || shown.shown,
            'is_own': keys.level = keys.file_level
        })) as parts,
        list_sort(list(keys.column_name || ' = ' || shown.shown) filter (keys.is_counted))
            as counted_cell
    from records
    inner join keys using (file_level)
    inner join shown
        on
            keys.level = shown.level
            and keys.column_name = shown.column_name
            and records.household_id = shown.household_id
            and (shown.person_id is null or records.person_id = shown.person_id)
            and (shown.trip_key is null or records.trip_key = shown.trip_key)
    group by all
),

record_cells as (
    select
        * exclude (parts),
        array_to_string(list_transform(parts, lambda part: part['words']), ', ') as cell,
        array_to_string(
            list_transform(parts, lambda part: if(part['is_own'], part['words'], null)), ', '
        ) as own_cell
    from record_keys
),

-- The ids join a person's trips, and a household's members, so their keys count as a set.
members as (
    select
        stage,
        household_id,
        person_id,
        concat_ws(
            ', ',
            max(own_cell) filter (file_level = 'person'),
            'trips = (' || array_to_string(list_sort(if(
                (select bool_or(is_of_trip) from own_keys),
                list(own_cell) filter (file_level = 'trip'),
                list(distinct own_cell) filter (file_level = 'trip')
            )), '), (') || ')'
        ) as member
    from record_cells
    where file_level != 'household'
    group by all
),

households as (
    select
        'household' as file_level,
        stage,
        household_id,
        'members = (' || array_to_string(list_sort(list(member)), '), (') || ')' as members
    from members
    group by all
),

cells as (
    select
        file_level as level,
        stage,
        concat_ws(', ', record_cells.cell, households.members) as cell,
        record_cells.counted_cell,
        count(*) as records
    from record_cells
    left join households using (file_level, stage, household_id)
    group by all
),

population_cells as (
    select
        shown.stage,
        counts.population,
        list_sort(list(column_name || ' = ' || shown.shown)) as counted_cell
    from {{ ref('stg_survey__population_counts') }} as counts
    inner join shown using (column_name)
    where shown.level = 'population' and shown.household_id = cast(counts.count_no as varchar)
    group by shown.stage, counts.population, counts.count_no
),

populations as (
    select
        stage,
        counted_cell,
        sum(population) as population
    from population_cells
    group by all
)

select
    cells.level,
    stage,
    cells.cell,
    cells.records,
    populations.population,
    least(cells.records, populations.population) < {{ var('public_min_cell') | int }} as is_rare
from cells
left join populations using (stage, counted_cell)
