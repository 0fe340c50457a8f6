with answers as (
    {{ answer_rows(survey_columns() | selectattr('may_be_filled') | list, fills=true) }}
),

counts as (
    select
        level,
        column_name,
        coalesce(value, 'unknown') as value,
        is_imputed,
        count(*) as records
    from answers
    semi join {{ ref('int_travel__donors') }} using (level, column_name)
    group by all
),

stages as (
    select
        level,
        column_name,
        unnest([if(is_imputed, 'unknown', value), value]) as category,
        unnest([records, 0]) as as_given,
        unnest([0, records]) as as_filled
    from counts
)

select
    level,
    column_name,
    category,
    cast(sum(as_given) as bigint) as raw_n,
    sum(as_given) / sum(sum(as_given)) over whole as raw_share,
    cast(sum(as_filled) as bigint) as imputed_n,
    sum(as_filled) / sum(sum(as_filled)) over whole as imputed_share
from stages
group by level, column_name, category
window whole as (partition by level, column_name)
order by level, column_name, category
