-- People start from their household's weight, so they have its stages.
with weights as not materialized (
    select * exclude (steps) from {{ ref('int_travel__weights') }}
),

households as (
    select
        weights.days,
        household_no,
        homes.stratum,
        -- Each set's households stand for the whole population.
        design.design_weight
        * (select sum(design_weight) from {{ ref('int_travel__design_weights') }})
        / sum(design.design_weight) over (partition by weights.days) as design,
        weights.raked_weight as household_raked,
        weights.weight as household_trimmed
    from weights
    inner join {{ ref('int_travel__design_weights') }} as design using (household_no)
    inner join {{ ref('stg_survey__households') }} as homes using (household_no)
    where weights.level = 'household'
)

select
    weights.* exclude (weight, untrimmed_weight, weight_without_zero_trip),
    households.* exclude (days, household_no),
    case when weights.level != 'household' then weights.raked_weight end as person_raked,
    weights.weight as final,
    if(weights.level = 'household', weights.raked_weight, weights.untrimmed_weight) as untrimmed,
    case when weights.level != 'household' then weights.weight_without_zero_trip end
        as without_zero_trip_margins
from weights
inner join households using (days, household_no)
