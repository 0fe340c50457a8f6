with links as (
    select * from {{ ref('int_travel__public_links') }}
),

described as (
    select * from {{ ref('int_travel__public_columns') }}
),

rare as (
    select
        level,
        count(*) as cells,
        sum(records) as all_records,
        min(cell) as first_cell,
        list(cell order by records, len(cell), cell)[:3] as examples
    from {{ ref('int_travel__key_cells') }}
    where is_rare and stage = 'public'
    group by level
),

problems (code, column_name, example, details) as (
    select
        'coarsening_undone',
        links.column_name,
        null,
        json_object(
            'clue', links.clue, 'level', links.clue_level,
            'listed',
            if(source.is_released, links.clue, regexp_replace(links.clue, '_was_asked$', ''))
        )
    from links
    inner join described as source
        on links.clue_level = source.level and links.clue = source.column_name
    where links.undoes_coarsening
    union all
    select
        case
            when bool_or(links.clue = 'people listed') then 'counted_by_people'
            when bool_or(links.clue = 'trips listed') then 'counted_by_trips'
            else 'counted_by_column'
        end,
        links.column_name,
        min(links.clue),
        null
    from links
    anti join described as source
        on links.clue_level = source.level and links.clue = source.column_name
    where links.undoes_coarsening
    group by links.column_name
    union all
    select
        'coarsening_added_up',
        sums.column_name,
        sums.clues,
        null
    from {{ ref('int_travel__public_sums') }} as sums
    anti join links on links.undoes_coarsening and sums.column_name = links.column_name
    union all
    select
        case
            when column_name = 'stratum' or bool_or(clue = 'design_weight')
                then 'read_from_design_weights'
            when level = 'trip' then 'read_from_trip_weights'
            else 'read_from_raked_weights'
        end,
        column_name,
        arg_min(clue_level || 's.csv: ' || clue, (len(clue), clue_level, clue)),
        json_object('level', level)
    from links
    where gives_raked_column
    group by level, column_name
    union all
    select
        'rare_combinations',
        'all',
        array_to_string(examples, '"; "'),
        json_object(
            'least', {{ var('public_min_cell') | int }}, 'level', level, 'cells', cells,
            'all_are_keys',
            if({{ not var('public_keys') }}, {{ warning('all_are_keys') }} || ' ', ''),
            'people_are_counted',
            if(examples[1] like '%people listed%', {{ warning('people_are_counted') }} || ' ', '')
        )
    from rare
    where {{ 'rare_combinations' not in var('accept') }}
)

-- public_keys alone asks for a report, and releases nothing.
select * from problems -- noqa: AM07
where
    {{ var('public_columns') | length }} > 0
    and not exists (select 1 from {{ ref('check_travel__public_files') }})
union all by name
select
    'rare_cells' as code,
    'public files' as input,
    'public_keys' as column_name,
    all_records as row_count,
    first_cell as example,
    json_object('cells', cells, 'level', level) as details
from rare
