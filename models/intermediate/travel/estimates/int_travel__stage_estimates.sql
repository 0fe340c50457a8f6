-- A record's weight at a stage is in the same proportion to its final weight as its person's is.
-- depends_on: {{ ref('int_travel__measure_values') }}, {{ ref('int_travel__daily_values') }}
{% set weights = ref('int_travel__stage_weights') %}
{% set stages = [
    'design', 'household_raked', 'household_trimmed', 'person_raked', 'final',
    'without_zero_trip_margins', 'untrimmed'
] %}
{% set totals = '[sum(@ * share * ' ~ stages | join('), sum(@ * share * ') ~ ')]' %}
with sums as (
    select
        0 as days,
        0 as measure_no,
        [0e0] as totals,
        [0e0] as counts
    where false
    {% for unit in travel_units() %}
        union all
        select
            days,
            {{ by_measure(unit.measures, {'totals': totals, 'counts': totals | replace('@', 'cast(@ is not null as integer)')}) }}
        from (
            select
                records.*,
                stages.* exclude (days, record_no),
                records.weight / stages.final as share
            from {{ unit_values(unit) }} as records
            inner join {{ weights }} as stages using (days)
            where
                records.method = 'computed'
                and records.weighted_as = stages.level
                and records.weighted_no = stages.record_no
        )
        group by days
    {% endfor %}
),

steps as (
    select
        days,
        measure_no,
        cast(generate_subscripts(totals, 1) as integer) as step,
        unnest({{ stages }}) as stage,
        unnest(totals) as total,
        unnest(counts) as weights
    from sums
)

select
    steps.days,
    measure_no,
    tables.measure,
    steps.step,
    steps.stage,
    if(tables.is_mean, steps.total / nullif(steps.weights, 0), coalesce(steps.total, 0)) as estimate
from steps
inner join {{ ref('int_travel__tables') }} as tables using (measure_no)
-- Households lack the people's stages.
where tables.breakdown = 'total' and steps.weights is not null and estimate is not null
