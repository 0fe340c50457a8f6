with described as (
    select * from {{ ref('int_travel__public_columns') }}
),

answers as not materialized (
    select * from {{ ref('int_travel__public_values') }}
),

-- A list of replicate weights is read by its first.
weights as (
    select
        level,
        described.depth,
        column_name,
        answers.household_id,
        answers.person_id,
        answers.trip_key,
        try_cast(split_part(trim(answers.public_value, '[]'), ',', 1) as double) as weight
    from answers
    inner join described using (level, column_name)
    where described.is_released and described.is_weight
),

-- Dividing one weight by another leaves the factor between them.
ratios as (
    select
        *,
        false as is_among_members
    from weights
    union all
    select
        above.* replace (
            printf('%s divided by the %s''s %s', above.column_name, below.level, below.column_name)
                as column_name,
            above.weight / below.weight as weight
        ),
        false as is_among_members
    from weights as above
    inner join weights as below
        on
            above.household_id = below.household_id
            and (above.depth, above.column_name) > (below.depth, below.column_name)
            and coalesce(above.person_id = below.person_id, true)
            and (below.trip_key is null or above.trip_key = below.trip_key)
    union all
    -- The ratio between two members cancels all that their household shares.
    select
        * replace (
            column_name || ' divided by the lowest in the household' as column_name,
            weight / min(weight) over (partition by level, column_name, household_id) as weight
        ),
        true as is_among_members
    from weights
    where level != 'household'
),

-- A clue is anything that a reader of the files sees, or can work out.
clues as (
    select
        level as clue_level,
        column_name as clue,
        false as is_weight,
        false as is_among_members,
        answers.household_id,
        answers.person_id,
        answers.trip_key,
        answers.public_value as seen
    from answers
    left join described using (level, column_name)
    where answers.is_count or (described.is_visible and not described.is_own_weight)
    union all by name
    select distinct
        level as clue_level,
        column_name as clue,
        true as is_weight,
        is_among_members,
        household_id,
        person_id,
        if((select bool_or(is_raked and depth = 3) from described), trip_key, null) as trip_key,
        printf('%.8e', weight) as seen
    from ratios
    where isfinite(weight)
),

-- The raked columns that the files do not show in full, under any name. Weights that came with
-- the survey may have been raked on anything, so keys and coarsened columns are tried too.
raked as (
    select
        hidden.level,
        hidden.column_name,
        hidden.is_raked as is_in_targets,
        count(shown.column_name) > 0 as is_shown
    from described as hidden
    left join described as shown
        on
            shown.is_released
            and hidden.column_name in (shown.column_name, shown.stem)
            and hidden.home_level = shown.home_level
    where
        hidden.is_raked or (
            hidden.level != 'trip' and not hidden.is_weight
            and (hidden.is_key or hidden.coarsened_as is not null)
        )
    group by all
    having not is_shown or bool_and(shown.coarsened_as is not null)
),

raked_values as (
    select
        level,
        column_name,
        answers.household_id,
        answers.person_id,
        answers.trip_key,
        if(raked.is_shown, answers.public_value, null) as shown,
        answers.raked_value as truth
    from answers
    inner join raked using (level, column_name)
),

secrets as (
    select
        level,
        column_name,
        false as is_raked,
        answers.household_id,
        answers.person_id,
        answers.trip_key,
        answers.public_value as shown,
        answers.answer as truth
    from answers
    inner join described using (level, column_name)
    where described.is_key or described.coarsened_as is not null
    union all by name
    select
        *,
        true as is_raked
    from raked_values
    union all by name
    -- Integrated calibration gives a household's weight by its members' categories together.
    select
        'members' as level,
        column_name,
        true as is_raked,
        household_id,
        cast(list(shown order by shown) as varchar) as shown,
        cast(list(truth order by truth) as varchar) as truth
    from raked_values
    inner join raked using (level, column_name)
    where level = 'person' and raked.is_in_targets and {{ var('calibration') == 'integrated' }}
    group by column_name, household_id
),

clue_names as (
    select distinct
        clue_level,
        clue,
        is_weight,
        is_among_members
    from clues
),

secret_names as (
    select distinct
        level,
        column_name,
        is_raked
    from secrets
),

pairs as (
    select
        clue_names.*,
        secret_names.*,
        row_number() over (order by clue_names, secret_names) as pair_no
    from clue_names
    cross join secret_names
    left join described as secret using (level, column_name)
    left join described on clue_names.clue_level = described.level and clue = described.column_name
    where
        case
            when clue_names.is_among_members
                then
                    secret_names.is_raked and (
                        secret.is_key or secret.coarsened_as is not null
                        or {{ 'household' not in var('public_columns') }}
                    )
            when clue_names.is_weight then secret_names.is_raked
            when described.is_weight then not secret_names.is_raked
            -- A count of rows can only stand for a column of that level, or for a copy of the size.
            when described.column_name is null
                then
                    clue = 'people listed' or (
                        clue_level = secret_names.level
                        and (clue = 'trips listed' or not secret_names.is_raked)
                    )
            when described.home_level = 'trip'
                then secret_names.level = 'trip' or not secret_names.is_raked
            else true
        end
),

paired as materialized (
    select
        pairs.pair_no,
        pairs.level,
        pairs.column_name,
        pairs.is_raked,
        clues.household_id,
        clues.person_id,
        clues.trip_key,
        clues.seen
    from clues
    inner join pairs using (clue_level, clue, is_weight)
),

-- Members of one household agree for other reasons, so a household counts once.
cells as (
    select
        paired.pair_no,
        is_raked,
        secrets.shown,
        paired.seen,
        secrets.truth,
        count(distinct household_id) as households
    from paired
    inner join secrets using (level, column_name, is_raked, household_id)
    where
        coalesce(paired.person_id = secrets.person_id, true)
        and coalesce(paired.trip_key = secrets.trip_key, true)
    group by all
),

-- Each way of guessing one of a pair from the other. A raked category is guessed within what is
-- shown of it.
guesses as (
    select
        pair_no,
        false as is_reversed,
        hash(if(is_raked, shown, null)) as within,
        hash(seen) as known,
        hash(truth) as guessed,
        households
    from cells
    where is_raked or (seen is not null and truth is not null)
    union all
    select
        pair_no,
        true as is_reversed,
        0 as within,
        hash(truth) as known,
        hash(seen) as guessed,
        households
    from cells
    where not is_raked and seen is not null and truth is not null
),

group_sizes as (
    select
        pair_no,
        is_reversed,
        within,
        known,
        sum(households) as group_size
    from guesses
    group by all
),

-- Cells that are alike are counted together, since most groups of a weight hold one record.
tallied as (
    select
        pair_no,
        is_reversed,
        within,
        guesses.guessed,
        guesses.households,
        group_sizes.group_size,
        guesses.households * count(*) as members
    from guesses
    inner join group_sizes using (pair_no, is_reversed, within, known)
    group by pair_no, is_reversed, within, guesses.guessed, guesses.households, group_size
),

sized as (
    select
        *,
        sum(members) over (partition by pair_no, is_reversed, within, guessed)
        / sum(members) over (partition by pair_no, is_reversed, within) as share,
        sum(members) over (partition by pair_no, is_reversed, within, group_size) / group_size
            as groups_of_that_size
    from tallied
),

-- Guess each record's category from another record of its group, and compare the hits with chance.
-- `gain` over `room` is Cohen's kappa.
categories as (
    select
        pair_no,
        is_reversed,
        sum(members) as records,
        sum(if(group_size > 1, members, 0)) as tied,
        sum(members * (households - 1) / greatest(group_size - 1, 1)) as hits,
        tied / sum(tied) over (partition by pair_no, is_reversed, within) as chance,
        if(tied > 0, hits - tied * chance, 0) as gain,
        if(tied > 0, tied * (1 - chance), 0) as room,
        bool_and(households = group_size) as is_pure,
        -- A group of one category is telling if chance would hardly give one of its size.
        sum(members) filter (
            households = group_size and groups_of_that_size * pow(share, group_size) < 0.05
            and share < 1
        ) as in_telling_groups
    from sized
    group by pair_no, is_reversed, within, guessed
),

directions as (
    select
        pair_no,
        sum(room) >= 5 and sum(gain) >= 0.9 * sum(room) as is_predicted,
        -- A few equal values may only be duplicate records.
        sum(tied) >= sum(records) / 4 as has_groups,
        is_predicted and has_groups and bool_and(is_pure) as is_exact,
        bool_or(
            (room >= 1 and gain >= 0.8 * room and tied >= records / 4)
            or in_telling_groups >= records / 4
        ) as gives_a_category
    from categories
    group by pair_no, is_reversed
),

verdicts as (
    select
        pair_no,
        bool_or(is_predicted) as is_predicted,
        bool_or(has_groups) as has_groups,
        bool_or(is_exact) as is_exact,
        bool_or(gives_a_category) as gives_a_category
    from directions
    group by pair_no
),

-- A clue splits a coarsened group if it differs between the values in it.
splits as (
    select pair_no
    from cells
    where not is_raked and truth is not null
    group by pair_no, shown
    having
        count(distinct truth) > 1 and (
            count(distinct seen) > 1
            or nullif(count(distinct truth) filter (seen is not null), 0) < count(distinct truth)
        )
),

changed as (
    select distinct
        level,
        column_name
    from answers
    where answer != public_value
),

related as (
    select
        pairs.*,
        secret.is_key,
        coalesce(verdicts.is_predicted, false)
        or coalesce(list_has_any(source.sources, secret.sources), false)
        or (pairs.clue = 'people listed' and list_contains(secret.roles, 'size'))
        or (pairs.clue = 'trips listed' and list_contains(secret.roles, 'trip_count'))
            as is_related,
        pair_no in (select splits.pair_no from splits)
        -- If two levels coarsen a column of one name, such as age, each is compared with its own.
        and (
            pairs.level = pairs.clue_level
            or changed.column_name is null
        ) as is_finer,
        if(
            not secret.is_raked,
            verdicts.is_predicted and verdicts.has_groups, verdicts.gives_a_category
        ) as is_in_weights,
        -- A raked column is not withheld if a released one gives it in full.
        bool_or(verdicts.is_exact and not pairs.is_weight)
            over (partition by pairs.column_name, pairs.is_raked, pairs.level = 'household')
            as is_given
    from pairs
    left join verdicts using (pair_no)
    left join described as secret using (level, column_name)
    left join changed
        on pairs.clue_level = changed.level and pairs.column_name = changed.column_name
    left join described as source
        on pairs.clue_level = source.level and pairs.clue = source.column_name
)

select
    clue_level,
    clue,
    if(level = 'members', 'person', level) as level,
    column_name,
    not is_raked and is_related and is_key as is_key,
    not is_raked and is_related and is_finer as undoes_coarsening,
    is_weight and is_in_weights and not coalesce(is_given, false) as gives_raked_column
from related
order by all
