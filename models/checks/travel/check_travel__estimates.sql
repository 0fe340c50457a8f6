with own as (
    select * from {{ ref('config_travel__breakdowns') }}
    where is_own and exists (select 1 from {{ ref('int_travel__columns') }})
),

problems (problem) as (
    select
        printf(
            'The setting travel_measures.%s cannot be estimated: %s. Correct or remove it.',
            measure, fault
        )
    from {{ ref('int_travel__measures') }}
    where is_own and fault is not null and exists (select 1 from {{ ref('int_travel__columns') }})
    union all
    select
        printf(
            'The setting travel_breakdowns has "%s", but the survey has no such column. '
            || 'Correct or remove it.', as_given
        )
    from own
    anti join {{ ref('int_travel__breakdowns') }} using (breakdown)
    union all
    select
        printf(
            'The setting travel_breakdowns has "%s", a name that travel_estimates uses itself. '
            || 'Rename the column in the survey.', part
        )
    from (select trim(unnest(string_split(lower(as_given), '+'))) as part from own)
    where part in (
        'total', 'method', 'days', 'measure', 'breakdown', 'n', 'estimate', 'se', 'moe', 'low',
        'high', 'clusters', 'is_reliable', 'is_preferred', 'replicate_se', 'approximate_se',
        'design_effect', 'warning', 'interval_method', 'df'
    )
)

{{ stop_on('problems') }}
