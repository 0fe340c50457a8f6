with weights as (
    select
        household_no,
        -- The preferred method's weight, and the 7-day one if that was built.
        arg_min(set_weight, 10 * preference - days) as weight
    from {{ ref('int_travel__set_weights') }}
    where level = 'household'
    group by all
)

select
    household_no,
    households.cluster_no,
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
left join weights using (household_no)
window same_stratum as (partition by households.variance_stratum)
order by household_no
