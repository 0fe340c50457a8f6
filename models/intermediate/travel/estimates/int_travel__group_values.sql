with groups as (
    select
        level as unit,
        breakdown,
        group_no,
        unnest(profile_nos) as profile_no
    from {{ ref('int_travel__groups') }}
),

memberships as (
    select
        tables.table_no,
        tables.measure_no,
        tables.is_mean,
        groups.group_no,
        groups.profile_no
    from {{ ref('int_travel__tables') }} as tables
    inner join groups using (unit, breakdown)
)

select
    memberships.table_no,
    memberships.is_mean,
    memberships.group_no,
    weighted.method,
    weighted.days,
    weighted.cluster_no,
    weighted.variance_stratum,
    weighted.weighted_as,
    weighted.weighted_no,
    weighted.weight,
    weighted.value
from {{ ref('int_travel__weighted_values') }} as weighted
inner join memberships using (measure_no, profile_no)
