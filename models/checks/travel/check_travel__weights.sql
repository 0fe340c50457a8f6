with lone_strata as (
    select variance_stratum from {{ ref('stg_survey__households') }}
    group by variance_stratum
    having min(cluster_no) = max(cluster_no)
),

findings (code, input, column_name, row_count, example, details) as (
    select
        'caps_raised',
        'weights',
        'trim_iqr_multiple',
        count(*),
        printf('%.3g', cap_factor),
        json_object(
            'days', days, 'level', level,
            'strata', string_agg(distinct stratum, '", "' order by stratum)
        )
    from {{ ref('int_travel__stage_weights') }}
    where cap_factor > 1
    group by days, level, cap_factor
    union all
    select
        'own_cap',
        'weights',
        'design_weight',
        count(*),
        min(stratum),
        json_object('days', days, 'level', level)
    from {{ ref('int_travel__stage_weights') }}
    where has_own_cap
    group by days, level
    union all
    select
        unnest(['replicates_restored', 'replicates_redrawn', 'replicates_softened']),
        'weights',
        'replicates',
        unnest([max(restored_replicates), max(redrawn_replicates), max(softened_replicates)]),
        null,
        null
    from {{ ref('int_travel__replicates') }}
    having count(*) > 0
    union all
    select
        'lone_cluster',
        'households',
        'stratum',
        count(*),
        min(variance_stratum),
        null
    from lone_strata
)

select * from findings
