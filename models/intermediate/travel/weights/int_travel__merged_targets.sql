-- A column's categories are merged in every margin that uses it; then a whole margin's are.
with targets as (
    select * from {{ ref('stg_survey__targets') }}
    where is_margin
),

new_names as (
    select * from {{ raw('survey', 'merges') }}
),

parts as (
    select
        level,
        margin,
        category,
        generate_subscripts(parts, 1) as position,
        unnest(parts) as part,
        unnest(string_split(margin, '+')) as column_name
    from targets
    where contains(margin, '+') and len(parts) = len(string_split(margin, '+'))
),

by_column as (
    select
        parts.level,
        parts.margin,
        parts.category,
        string_agg(coalesce(renamed.new_category, parts.part), '+' order by parts.position)
            as merged
    from parts
    left join new_names as renamed
        on parts.column_name = renamed.margin and parts.part = renamed.category
    group by all
)

select
    targets.level,
    targets.margin,
    coalesce(renamed.new_category, by_column.merged, targets.category) as category,
    sum(targets.target) as target,
    sqrt(sum(targets.se * targets.se)) as se,
    min(targets.source) as source
from targets
left join by_column using (level, margin, category)
left join new_names as renamed
    on targets.margin = renamed.margin and targets.category = renamed.category
group by all
