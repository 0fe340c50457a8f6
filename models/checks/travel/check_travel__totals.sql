-- Targets, strata, design weights and published weights each say how large the population is.
with design as (
    select
        sum(design_weight) as total,
        max(design_weight) as highest,
        median(design_weight) as middle,
        count(*) as households
    from {{ ref('stg_survey__households') }}
),

targets as (
    select
        level,
        max(total) as total
    from {{ ref('int_travel__margin_totals') }}
    where is_raked
    group by level
),

published as (
    select
        level,
        days,
        sum(weight) as total
    from {{ ref('int_travel__published_weights') }}
    where level in ('household', 'person')
    group by all
),

sample as (
    select
        (select sum(households) from {{ ref('stg_survey__strata') }}) as strata_total,
        (select sum(design_weight) from {{ ref('int_travel__design_weights') }}) as start_total,
        count(*) / (select households from design) as household_size,
        (
            select count(*) > 0 from {{ ref('stg_survey__targets') }}
            semi join {{ ref('nhts_targets') }} using (level, margin, source)
        ) as has_fhwa_targets
    from {{ ref('stg_survey__persons') }}
),

sizes as (
    select -- noqa: AM07
        'size_by_targets' as code,
        'computed' as method,
        coalesce(
            max(targets.total) filter (level = 'household'), max(sample.start_total)
        ) as households,
        max(targets.total) filter (level = 'person') as people
    from targets
    cross join sample
    union all
    select
        'size_by_published' as code,
        'published' as method,
        max(total) filter (level = 'household') as households,
        max(total) filter (level = 'person') as people
    from published
    where days = 7
),

comparisons as (
    -- FHWA's weights meet its totals to a millionth. Other weights may be of an earlier census.
    select -- noqa: AM07
        level || 's' as input,
        'published_weight' as column_name,
        published.total / targets.total as ratio,
        if(sample.has_fhwa_targets, 1.005, 1.02) as warns_beyond,
        case
            when published.days != 7 then null
            when sample.has_fhwa_targets then 1.005
            else 3
        end as stops_beyond,
        'published_against_targets' as code,
        json_object(
            'days', published.days, 'weights', printf('%,.0f', published.total),
            'targets', printf('%,.0f', targets.total)
        ) as details,
        level as from_level,
        nullif(published.days, 7) as only_days
    from published
    inner join targets using (level)
    cross join sample

    union all by name
    -- Design weights may be relative, or from before nonresponse, so only too large a sum counts.
    -- It is judged by their median, which one stray weight cannot move.
    select
        'households' as input,
        'design_weight' as column_name,
        greatest(design.middle * design.households / targets.total, 1) as ratio,
        10 as warns_beyond,
        10 as stops_beyond,
        'design_against_targets' as code,
        json_object(
            'weights', printf('%,.0f', design.total), 'targets', printf('%,.0f', targets.total)
        ) as details,
        'computed' as only_method
    from targets
    cross join design
    where targets.level = 'household'

    union all by name
    -- The NHTS's strata miss its total by 23 households.
    select
        'strata' as input,
        'households' as column_name,
        sample.strata_total / targets.total as ratio,
        1.005 as warns_beyond,
        100 as stops_beyond,
        'strata_against_targets' as code,
        json_object(
            'strata', printf('%,.0f', sample.strata_total),
            'targets', printf('%,.0f', targets.total)
        ) as details,
        'computed' as only_method
    from targets
    cross join sample
    where targets.level = 'household' and not sample.has_fhwa_targets

    union all by name
    -- The NHTS has 2.40 against 2.15. One adult a household may give 2.5 against 1.
    select
        'persons' as input,
        if(sizes.method = 'published', 'published_weight', 'all') as column_name,
        sizes.people / sizes.households / nullif(sample.household_size, 0) as ratio,
        1.6 as warns_beyond,
        4 as stops_beyond,
        sizes.code,
        json_object(
            'households', printf('%,.0f', sizes.households),
            'people', printf('%,.0f', sizes.people),
            'size', printf('%.4g', sizes.people / sizes.households),
            'found', printf('%.2f', sample.household_size)
        ) as details,
        sizes.method as only_method
    from sizes
    cross join sample
)

select -- noqa: AM07
    * exclude (ratio, warns_beyond, stops_beyond),
    printf('%.4g times', ratio) as example,
    if(greatest(ratio, 1 / ratio) > stops_beyond, 'stop', 'warning') as severity
from comparisons
where greatest(ratio, 1 / ratio) > warns_beyond
union all by name
-- FHWA's greatest untrimmed weight is 28 times the median.
select
    'stray_design_weight' as code,
    'households' as input,
    'design_weight' as column_name,
    json_object('highest', printf('%,.0f', highest), 'median', printf('%,.0f', middle)) as details,
    'computed' as only_method
from design
where highest > 1000 * middle
