-- From a record to its interval, 1 of 2: what each record adds to each measure.
-- Published weights go with the answers as given: our hot deck was no part of making them.
{% set units, columns = travel_units(), survey_columns() %}
{% set is_filled = "weights.method != 'published'" %}
{% set measures = units | map(attribute='measures') | sum(start=[]) %}
{% for level in ['household', 'person', 'trip', 'vehicle'] %}
    {% set known = columns_at(level, columns) %}
    select
        '{{ level }}' as unit,
        weights.method,
        weights.days,
        weights.record_no,
        {{ 'records.day_no' if level == 'trip' else 'cast(null as integer)' }} as day_no,
        homes.cluster_no,
        homes.variance_stratum,
        weights.weighted_as,
        weights.weighted_no,
        {% for unit in units if unit.unit == level %}
            {{ breakdown_categories(unit, known, is_filled) }}
        {% endfor %}
        {% for measure in measures if measure.level == level %}
            {{ measure_value(measure, known, is_filled) }} as value_{{ measure.measure_no }},
        {% endfor %}
        weights.set_weight as weight
    from {{ with_answers(level, known.values() | selectattr('is_used') | list) }}
    -- Every record has a household, but an inner join takes far more memory.
    left join {{ ref('stg_survey__households') }} as homes
        on records.household_no = homes.household_no
    inner join {{ ref('int_travel__set_weights') }} as weights
        on records.{{ level }}_no = weights.record_no and weights.level = '{{ level }}'
    {{ 'union all by name' if not loop.last }}
{% endfor %}
