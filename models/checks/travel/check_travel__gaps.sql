-- The hot deck fills refusals. It must not answer a question that a class of people was not asked.
{% set columns = survey_columns() | selectattr('level', 'in', ['household', 'person'])
    | selectattr('is_used') | list %}
{% set with_gaps = columns | selectattr('may_be_filled') | list %}
with asked as not materialized (
    select * from ({{ answer_rows(with_gaps, fills=true) }})
    semi join {{ ref('int_travel__donors') }} using (level, column_name)
    where value is distinct from {{ not_asked() }}
),

filled as (
    select
        level,
        column_name,
        count(*) filter (is_imputed) as gaps,
        avg(cast(is_imputed as integer)) as gap_share
    from asked
    group by all
),

by_value as (
    select
        level,
        asked.column_name,
        other.column_name as other_column,
        other.value,
        other.number,
        count(*) as records,
        count(*) filter (not asked.is_imputed) as answered
    from ({{ answer_rows(columns if with_gaps else []) }}) as other
    inner join asked using (level, record_no)
    where other.column_name != asked.column_name and other.value != {{ not_asked() }}
    group by all
),

ranked as (
    select
        *,
        min(number) filter (answered > 0) over one_pair as least_answered,
        max(number) filter (answered > 0) over one_pair as greatest_answered
    from by_value
    window one_pair as (partition by level, column_name, other_column)
),

-- The ages below the youngest who answered are one class, however few have each.
classes as (
    select
        level,
        column_name,
        other_column,
        case
            when number < least_answered then printf('under %g', least_answered)
            when number > greatest_answered then printf('over %g', greatest_answered)
            else printf('"%s"', value)
        end as class,
        sum(records) as records,
        sum(answered) as answered
    from ranked
    group by all
),

-- Nearly all of the class is blank, and by chance that would happen under once in 10,000 times.
unasked as (
    select
        level,
        column_name,
        arg_min(
            json_object('records', printf('%,d', records), 'other', other_column, 'class', class),
            (-records, other_column, class)
        ) as who,
        max(records - answered) as gaps
    from classes
    inner join filled using (level, column_name)
    where
        answered <= 0.05 * records
        and records >= 5
        and (records - answered) * ln(filled.gap_share) + answered * ln(records) < ln(1e-4)
    group by all
),

findings as (
    select
        'unasked_question' as code,
        level,
        column_name,
        gaps as row_count,
        who as details
    from unasked
    union all
    -- Incomes are refused most: by 1% in the NHTS of 2022, and by 3% in that of 2017.
    select
        'many_gaps' as code,
        level,
        column_name,
        gaps as row_count,
        json_object('percent', printf('%.0f', 100 * gap_share)) as details
    from filled
    anti join unasked using (level, column_name)
    where gap_share > 0.2
)

select
    * exclude (level),
    level || 's' as input,
    level as from_level,
    'computed' as only_method
from findings
