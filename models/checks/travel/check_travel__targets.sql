-- What is odd about the targets, benchmarks and strata, but does not stop the raking.
with totals as (
    select
        *,
        margin_sum / case kind when 'share' then 1 when 'percent' then 100 else total end as ratio
    from {{ ref('int_travel__margin_totals') }}
),

soft_misses as (
    select
        level,
        margin,
        count(distinct category) as categories,
        arg_max(
            printf('%s: %+.0f%%', category, 100 * (achieved / target - 1)),
            (abs(achieved / target - 1), category)
        ) as worst
    from {{ ref('int_travel__margin_sums') }}
    where is_soft and abs(achieved / target - 1) > 0.01
    group by level, margin
),

notes (input, column_name, code, row_count, example) as (
    select
        'targets',
        level || ' ' || margin,
        'margin_scaled',
        1,
        printf('%.10g', margin_sum)
    from totals
    where is_raked and abs(ratio - 1) > 1e-6 and not (has_universe and kind = 'count')
    union all
    select
        'targets',
        level,
        'percentages_as_counts',
        1,
        margin
    from totals
    where is_raked and kind = 'percent' and total <= 101
    union all
    select
        'benchmarks',
        level || ' ' || margin,
        'partial_benchmarks',
        1,
        printf('%.10g', margin_sum)
    from totals
    where
        not is_raked and ((abs(ratio - 1) > 0.05 and not has_universe) or (level, margin) in (
            select
                counts.level,
                counts.margin
            from {{ ref('int_travel__margin_counts') }} as counts
            where
                counts.target_share is null
                and counts.category not in ('unknown', {{ not_asked() }})
        ))
    union all
    select
        'targets',
        level || ' ' || margin,
        'targets_reconciled',
        count(distinct category),
        printf('by up to %.3g', max(abs(agreed.target - given.target)))
    from {{ ref('int_travel__targets') }} as agreed
    inner join {{ ref('int_travel__margin_counts') }} as given using (level, days, margin, category)
    where abs(agreed.target / given.target - 1) > 1e-7
    group by level, margin
    union all
    select
        'strata',
        'stratum',
        'empty_stratum',
        count(*),
        min(stratum)
    from {{ ref('stg_survey__strata') }}
    anti join {{ ref('stg_survey__households') }} using (stratum)
)

select -- noqa: AM07
    *,
    'computed' as only_method
from notes
union all by name
select
    'targets' as input,
    level || ' ' || margin as column_name,
    'soft_margin_missed' as code,
    categories as row_count,
    worst as example,
    'computed' as only_method,
    string_split(margin, '+')[-1] as only_column,
    json_object('margin', margin, 'categories', categories, 'column', only_column) as details
from soft_misses
