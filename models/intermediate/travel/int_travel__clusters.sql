-- The whole sample's clusters, and the size of each stratum's population.
with weights as (
    select
        _row,
        -- The agency's weight if there is one, and the 7-day weight if that was built.
        arg_max(weight, (method = 'published', days)) as weight
    from {{ ref('int_travel__final_weights') }}
    where level = 'household'
    group by _row
)

select
    households._row as _household,
    households.variance_stratum,
    greatest(
        count(*) over same_stratum,
        coalesce(
            case when bool_and(stratum = variance_stratum) over () then strata.households end,
            sum(weights.weight) over same_stratum
        )
    ) as stratum_households
from {{ ref('stg_survey__households') }} as households
left join {{ ref('stg_survey__strata') }} as strata using (stratum)
left join weights on households._row = weights._row
window same_stratum as (partition by households.variance_stratum)
order by _household
