-- depends_on: {{ ref('check_travel__public_files') }}
with depths (level, depth) as (
    values ('household', 1), ('person', 2), ('trip', 3)
),

own_keys as (
    select
        level,
        depths.depth,
        column_name,
        1000 * depths.depth + keys.position as position,
        -- A key that two levels have, such as age, is named for the lower one.
        if(
            depths.depth = min(depths.depth) over (partition by column_name),
            column_name, level || ' ' || column_name
        ) as label
    from {{ ref('config_travel__public_keys') }} as keys
    inner join {{ ref('stg_survey__columns') }} using (column_name)
    inner join depths using (level)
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
        column_name,
        value,
        unnest(['original', 'public']) as stage,
        unnest([answer, public_value]) as shown
    from {{ ref('int_travel__public_values') }}
),

stages (stage) as (
    values ('original'), ('public')
),

record_keys as (
    select
        keys.*,
        records.record_no as file_record_no,
        case keys.level
            when 'household' then records.household_no
            when 'person' then records.weighted_no
            else records.record_no
        end as record_no
    from keys
    inner join {{ ref('int_travel__records') }} as records on keys.file_level = records.level
),

record_cells as (
    select
        file_level as level,
        stage,
        string_agg(label || ' = ' || coalesce(shown, 'unknown'), ', ' order by position) as cell,
        coalesce(
            list(coalesce(shown, 'unknown') order by column_name) filter (is_counted), []
        ) as counted_cell
    from record_keys
    inner join {{ ref('int_travel__answers') }} using (level, column_name, record_no)
    cross join stages
    left join shown using (column_name, value, stage)
    group by file_level, stage, file_record_no
),

population_cells as (
    select
        stage,
        population,
        list(coalesce(shown, 'unknown') order by column_name) as counted_cell
    from {{ ref('stg_survey__population_counts') }}
    cross join stages
    left join shown using (column_name, value, stage)
    group by stage, population, count_no
),

cells as (
    select
        *,
        count(*) as records
    from record_cells
    group by all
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
