with lone_strata as (
    select variance_stratum from {{ ref('stg_survey__households') }}
    group by variance_stratum
    having count(*) = 1
),

notes (input, column_name, note, row_count, example, is_warning) as (
    select
        'weights',
        'trim_iqr_multiple',
        printf(
            'The caps on the %d-day %s weights were multiplied by %.3g, since the margins could '
            || 'not be met under them.', days, level, cap_factor
        ),
        count(*),
        printf('%.3g', cap_factor),
        true
    from {{ ref('int_travel__weights') }}
    where cap_factor > 1
    group by days, level, cap_factor
    union all
    select
        'weights',
        'replicates',
        unnest([
            'Replicates lost a whole category; its households were put back.',
            'Replicates could not be raked, and were drawn again.'
        ]),
        unnest([max(restored_replicates), max(redrawn_replicates)]),
        null,
        true
    from {{ ref('int_travel__replicates') }}
    union all
    select
        'households',
        'stratum',
        'A stratum has one household; its variance follows the setting lone_cluster.',
        count(*),
        min(variance_stratum),
        true
    from lone_strata
)

select * from notes
where row_count > 0
