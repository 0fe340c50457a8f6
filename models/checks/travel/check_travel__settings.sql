-- Columns and settings that have no effect.
with survey as (
    select
        *,
        level in (
            select sets.level from {{ ref('int_travel__weight_sets') }} as sets
            where sets.method = 'published' and sets.is_estimated
        ) as is_weighted
    from {{ ref('int_travel__columns') }}
    where level = home_level
),

households as (
    select
        count(design_weight) > 0 as has_design_weights,
        bool_or(cluster_no != household_no) as has_clusters
    from {{ ref('stg_survey__households') }}
)

select -- noqa: AM07
    case
        -- Whoever gave design weights has chosen among the columns.
        when (select has_design_weights from households) then 'other_weights'
        when level = 'household' then 'unused_household_weights'
        else 'unused_weights'
    end as code,
    level || 's' as input,
    column_name,
    json_object('name', regexp_replace(column_name, '^input_(weight)', '\1')) as details,
    level as from_level
from survey
where
    role = 'weight'
    and data_type in ('BIGINT', 'DOUBLE')
    and not regexp_matches(column_name, '^(design|published)_|body|vehicle|_(lbs?|kg|pounds)$')
    and not is_weighted
union all by name
select
    'unused_holiday' as code,
    'settings' as input,
    'holidays' as column_name,
    count(*) as row_count,
    cast(min(travel_date) as varchar) as example
from {{ ref('config_travel__holidays') }}
anti join {{ ref('int_travel__dates') }} using (travel_date)
union all by name
select
    'unused_clusters' as code,
    'households' as input,
    column_name
from survey
where
    role = 'cluster'
    -- Replicates hold the clusters.
    and {{ var('replicate_scale', none) is none }}
    and not (select has_clusters from households)
union all by name
select
    'unused_replicates' as code,
    level || 's' as input,
    min(column_name) as column_name,
    json_object('columns', count(*)) as details,
    level as from_level,
    'published' as only_method
from survey
where
    is_weighted
    and level in ('household', 'person')
    and data_type in ('BIGINT', 'DOUBLE')
    and regexp_matches(column_name, '(^(rep|repl|replicate|rw)_?|(weight|wgt|wt)\w*)\d+$')
group by level
having count(*) >= 4
union all by name
select distinct
    'no_weights' as code,
    level || 's' as input,
    'published_weight' as column_name
from survey
where
    level != 'day' and not is_weighted
    and not (select has_targets from {{ ref('int_travel__design') }})
