with given as (
    select
        key as subject,
        unnest(cast(value as varchar[])) as breakdown
    from json_each({{ as_json(var('alcohol_breakdowns')) }})
    union all
    select * from {{ ref('breakdowns') }}
),

parsed as (
    select
        populations.population,
        {{ breakdown_columns('given.breakdown') }} as parts
    from given
    inner join {{ ref('alcohol_populations') }} as populations
        on given.subject in (populations.population, 'every_population')
),

local as (
    select list(column_name) as column_names from {{ ref('fars_local_columns') }}
),

estimates as (
    select distinct
        population,
        if(len(parsed.parts) = 0, 'total', array_to_string(parsed.parts, '+')) as breakdown,
        -- Each state numbers its own counties and cities.
        case
            when list_has_any(parsed.parts, local.column_names)
                then list_sort(list_distinct(list_append(parsed.parts, 'state')))
            else parsed.parts
        end as parts
    from parsed
    cross join local
),

-- A population's records are counted once, by all the columns of its breakdowns together.
crossed as (
    select
        'estimates' as subject,
        *,
        list_distinct(flatten(list(parts) over (partition by population))) as used
    from estimates
),

-- The fact sheet has too many columns for that. Each is counted by itself, within states.
sheet as (
    select distinct
        'fact_sheet' as subject,
        populations.population,
        words.breakdown,
        list_filter([words.breakdown], lambda part: part != 'total') as own
    from {{ ref('fact_sheet_categories') }} as words
    cross join (values ('drivers'), ('fatalities_by_driver_bac')) as populations (population)
    where words.breakdown != 'role'
),

both_subjects as (
    select
        * exclude (used),
        list_filter(
            cast({{ as_json(alcohol_categories(var('alcohol_breakdowns'))) }} as varchar[]),
            lambda name: list_contains(used, name)
        ) as split
    from crossed
    union all by name
    select
        * exclude (own),
        unnest([own, own || ['state']]) as parts,
        own || ['state'] as split
    from sheet
)

select
    *,
    cast(dense_rank() over (order by subject, population, split) as integer) as split_no
from both_subjects
order by all
