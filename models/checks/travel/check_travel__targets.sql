-- What is odd about the targets, benchmarks and strata, but does not stop the raking.
with totals as (
    select
        *,
        margin_sum / case kind when 'share' then 1 when 'percent' then 100 else total end as ratio
    from {{ ref('int_travel__margin_totals') }}
),

strata as (
    select * from {{ ref('stg_survey__strata') }}
),

notes (input, column_name, note, row_count, example, is_warning) as (
    select
        'targets',
        level || ' ' || margin,
        'The margin did not quite add up to the total, and was scaled to it.',
        1,
        printf('%.10g', margin_sum),
        false
    from totals
    where is_raked and abs(ratio - 1) > 1e-6
    union all
    select
        'targets',
        level,
        'Targets that add up to 100 were read as counts. If they are percentages, add a total.',
        1,
        margin,
        true
    from totals
    where is_raked and kind = 'percent' and total <= 101
    union all
    select
        'benchmarks',
        level || ' ' || margin,
        'The benchmarks miss a category or the total, so their shares are not the population''s.',
        1,
        printf('%.10g', margin_sum),
        true
    from totals
    where
        not is_raked and (abs(ratio - 1) > 0.05 or (level, margin) in (
            select
                counts.level,
                counts.margin
            from {{ ref('int_travel__margin_counts') }} as counts
            where counts.target_share is null and counts.category <> 'unknown'
        ))
    union all
    select
        'strata',
        'households',
        printf(
            'The strata have %,.0f households, but the weights follow the targets'' %,.0f.',
            (select sum(households) from strata), max(total)
        ),
        1,
        null,
        true
    from totals
    where level = 'household'
    having abs((select sum(households) from strata) / max(total) - 1) > 0.005
    union all
    select
        'strata',
        'stratum',
        'A stratum has no respondent, so the others stand for its households.',
        count(*),
        min(stratum),
        true
    from strata
    anti join {{ ref('stg_survey__households') }} using (stratum)
)

select * from notes
