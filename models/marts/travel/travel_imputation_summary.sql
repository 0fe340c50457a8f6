with answers as (
    {{ answer_rows(survey_columns() | selectattr('may_be_filled') | list, fills=true) }}
),

stages as (
    select
        level,
        column_name,
        coalesce(value, 'unknown') as category,
        count(*) filter (not is_imputed) as as_given,
        count(*) as as_filled
    from answers
    semi join {{ ref('int_travel__donors') }} using (level, column_name)
    group by all
    union all
    select
        level,
        column_name,
        coalesce(lower(raw_value), 'unknown') as category,
        count(*) as as_given,
        0 as as_filled
    from {{ ref('travel_imputations') }}
    group by all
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
