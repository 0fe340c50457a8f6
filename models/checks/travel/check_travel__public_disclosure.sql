-- depends_on: {{ ref('check_travel__public_groups') }}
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
        list(cell order by records, len(cell), cell)[:3] as examples
    from {{ ref('int_travel__key_cells') }}
    where is_rare and stage = 'public'
    group by level
),

problems (problem) as (
    select
        printf(
            'public_coarsen groups the values of "%s", but "%s" in %ss.csv tells them apart. '
            || 'Remove "%s" from public_columns, or coarsen both so that their groups agree.',
            links.column_name, links.clue, links.clue_level,
            if(source.is_released, links.clue, regexp_replace(links.clue, '_was_asked$', ''))
        )
    from links
    inner join described as source
        on links.clue_level = source.level and links.clue = source.column_name
    where links.undoes_coarsening
    union all
    select
        printf(
            'public_coarsen groups the values of "%s", but counting rows tells them apart (%s). '
            || 'Remove "%s" from public_coarsen, or remove %s from public_columns.',
            links.column_name, min(links.clue), links.column_name,
            case
                when bool_or(links.clue = 'people listed') then 'the person and trip files'
                when bool_or(links.clue = 'trips listed') then 'the trip file'
                else 'the column that is counted'
            end
        )
    from links
    anti join described as source
        on links.clue_level = source.level and links.clue = source.column_name
    where links.undoes_coarsening
    group by links.column_name
    union all
    select
        printf(
            'public_coarsen groups the values of "%s", but adding or subtracting others gives them '
            || 'back (%s). Coarsen one of those too, or remove it from public_columns.',
            sums.column_name, sums.clues
        )
    from {{ ref('int_travel__public_sums') }} as sums
    anti join links on links.undoes_coarsening and sums.column_name = links.column_name
    union all
    select
        printf(
            'The public files withhold or coarsen "%s", but records with equal weights (%s) share '
            || 'its category, so it can be read from them. Release it: list it under "%s" in '
            || 'public_columns, and not in public_coarsen. Or use weights that do not depend on '
            || 'it: %s.',
            column_name,
            arg_min(clue_level || 's.csv: ' || clue, (len(clue), clue_level, clue)),
            level,
            case
                when column_name = 'stratum' or bool_or(clue = 'design_weight')
                    then 'leave it out of the strata, the design weights and the targets'
                when level = 'trip' then 'leave it out of trip_factors'
                else
                    'leave it out of the targets, and of any weights that came with the survey. '
                    || 'If only raking uses it, you can instead give merge_categories the same '
                    || 'groups as public_coarsen'
            end
        )
    from links
    where gives_raked_column
    group by level, column_name
    union all
    select
        printf(
            'The public files have combinations of keys that fewer than %d %ss share, such as "%s" '
            || '(%d in all). %sCoarsen a key with public_coarsen, or remove it from '
            || 'public_columns. %sTo release the files as they are, set accept to '
            || '[rare_combinations].',
            {{ var('public_min_cell') | int }}, level, array_to_string(examples, '"; "'), cells,
            if(
                exists (select 1 from {{ ref('config_travel__public_keys') }}), '',
                'Without public_keys, every household and person column is a key. '
            ),
            if(
                contains(examples[1], 'people listed'),
                'The people listed are counted in persons.csv or trips.csv; if their number alone '
                || 'is rare, remove those files from public_columns. ', ''
            )
        )
    from rare
    where not list_contains(cast({{ as_json(var('accept')) }} as varchar[]), 'rare_combinations')
),

-- public_keys alone asks for a report, and releases nothing.
found as (
    select * from problems
    where {{ var('public_columns') | length }} > 0
)

{{ stop_on('found') }}
