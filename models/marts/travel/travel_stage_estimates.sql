with stages as (
    select
        level as weighted_as,
        record_no as weighted_no,
        days,
        final,
        [design, household_raked, household_trimmed, person_raked, final, without_zero_trip_margins]
            as weights
    from {{ ref('int_travel__stage_weights') }}
),

-- A record's weight at a stage is in the same proportion to its final weight as its person's is.
reweighted as (
    select
        weighted.measure_no,
        days,
        weighted.value,
        cast(generate_subscripts(stages.weights, 1) as integer) as step,
        weighted.weight * unnest(stages.weights) / stages.final as weight
    from {{ ref('int_travel__weighted_values') }} as weighted
    inner join stages using (weighted_as, weighted_no, days)
    where weighted.method = 'computed'
),

sums as (
    select
        measure_no,
        days,
        step,
        coalesce(sum(weight * value), 0) as total,
        sum(weight) filter (value is not null) as weights
    from reweighted
    where weight is not null
    group by all
)

select
    sums.days,
    measures.measure,
    sums.step,
    list_extract([
        'design', 'household_raked', 'household_trimmed', 'person_raked', 'final',
        'without_zero_trip_margins'
    ], sums.step) as stage,
    if(measures.is_mean, sums.total / nullif(sums.weights, 0), sums.total) as estimate
from sums
inner join {{ ref('int_travel__measures') }} as measures using (measure_no)
where estimate is not null
order by sums.days desc, measures.measure asc, sums.step asc
