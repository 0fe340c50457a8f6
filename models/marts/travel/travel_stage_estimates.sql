-- depends_on: {{ ref('int_travel__measures') }} {{ ref('int_travel__stage_weights') }}
{% set stages = [
    'design', 'household_raked', 'household_trimmed', 'person_raked', 'final', 'without_zero_trip_margins'
] %}

with wide as (
    {% for level, these in travel_measures() | groupby('unit') %}
        select
            records.days,
            [
                {% for stage in stages %}
                    {% set step = loop.index %}
                    {% for measure in these %}
                        {
                            'step': {{ step }},
                            'stage': '{{ stage }}',
                            'measure': {{ text(measure.name) }},
                            'estimate': if(count(stages.{{ stage }}) > 0, {{ roadtally._weighted_estimate(
                                measure.statistic, 'records.weight * stages.' ~ stage ~ ' / stages.final'
                            ) }}, null)
                        },
                    {% endfor %}
                {% endfor %}
            ] as figures
        from {{ ref('int_travel__measures') }} as records
        inner join {{ ref('int_travel__stage_weights') }} as stages
            on records._weight_row = stages._row and records.days = stages.days
        where
            records.method = 'computed'
            and records.level = '{{ level }}'
            and stages.level = '{{ weight_level(level) }}'
        group by records.days
        {{ 'union all' if not loop.last }}
    {% else %}
        select 1 as days
    {% endfor %}
),

figures as (
    select
        days,
        unnest(figures, recursive := true) as figure
    from wide
)

select
    days,
    measure,
    step,
    stage,
    estimate
from figures
where estimate is not null
order by days desc, measure asc, step asc
