{% set records = survey_records() %}

with finals as (
    select
        *,
        'final' as stage
    from {{ ref('int_travel__final_weights') }}
),

earlier as (
    {% for level, stage, column in [
        ('household', 'design', 'design'), ('household', 'raked', 'household_raked'),
        ('person', 'household', 'household_trimmed'), ('person', 'raked', 'person_raked')
    ] %}
        select
            'computed' as method,
            level,
            days,
            _row,
            {{ column }} as weight,
            '{{ stage }}' as stage
        from {{ ref('int_travel__stage_weights') }}
        where level = '{{ level }}'
        union all
    {% endfor %}
    -- The plan's trip weight, before any factors by purpose.
    select
        finals.method,
        'trip' as level,
        finals.days,
        trips._row,
        finals.weight * years.annual_days as weight,
        'annual' as stage
    from {{ records.trip }} as trips
    inner join finals on trips._person = finals._row and finals.level = 'person'
    inner join {{ annual_days() }} as years on finals.days = years.days
),

homes as (
    {% for level, relation in records.items() %}
        select
            '{{ level }}' as level,
            _row,
            {{ household_row(level) }} as _household
        from {{ relation }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

weights as not materialized (
    select
        stages.*,
        households.stratum
    from (
        select * from finals
        union all by name
        select * from earlier
    ) as stages
    inner join homes using (level, _row)
    inner join {{ records.household }} as households on homes._household = households._row
),

summaries as (
    {% set keys = ['method', 'level', 'days', 'stage'] %}
    select
        *,
        'total' as breakdown,
        'all' as stratum
    from ({{ roadtally.weight_summary('weights', 'weight', keys) }})
    union all by name
    select
        *,
        'stratum' as breakdown
    from ({{ roadtally.weight_summary('weights', 'weight', keys + ['stratum']) }})
)

select
    method,
    level,
    days,
    stage,
    breakdown,
    stratum as category,
    n,
    sum,
    mean,
    min,
    max,
    sd,
    cv,
    uwe,
    effective_n
from summaries
order by method asc, level asc, days desc, stage asc, breakdown desc, category asc
