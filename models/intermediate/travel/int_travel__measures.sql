-- Each weighted record with its categories, and its value in each measure of its level.
{% set records, measures, aliases = survey_records(), travel_measures(), category_aliases() %}
{% set daily = measures | selectattr('per', 'eq', 'person_day') | list %}

with years as {{ annual_days() }},

trips_of_people as (
    select
        weights.method,
        weights.days,
        {% for measure in daily %}
            sum(weights.weight * {{ measure.value }}) as {{ measure.column }},
        {% endfor %}
        records._person as _row
    from {{ records.trip }} as records
    inner join {{ ref('int_travel__final_weights') }} as weights using (_row)
    where weights.level = 'trip'
    group by weights.method, weights.days, records._person
),

trip_runs as (
    select distinct
        method,
        days
    from trips_of_people
)

{% for level, relation in records.items() %}
    {% set names = column_names(relation) %}
    select
        weights.method,
        weights.level,
        weights.days,
        weights.weight,
        records.{{ weight_row(level) }} as _weight_row,
        households._row as _household,
        {% for name, alias in aliases.items() %}
            {{ as_category('records.' ~ quoted(name)) if name in names else "'all'" }}
                as {{ alias }},
        {% endfor %}
        {% for measure in measures if measure.unit == level %}
            {% if measure in daily %}
                -- People without a trip count as zero, provided that the run has trips at all.
                if(trip_runs.days is null, null, coalesce(trips_of_people.{{ measure.column }}, 0))
                / (weights.weight * years.annual_days) as {{ measure.column }},
            {% else %}
                {{ measure.value }} as {{ measure.column }},
            {% endif %}
        {% endfor %}
        households.variance_stratum
    from {{ relation }} as records
    inner join {{ ref('int_travel__final_weights') }} as weights
        on records._row = weights._row and weights.level = '{{ level }}'
    inner join {{ records.household }} as households
        on records.{{ household_row(level) }} = households._row
    {% if level == 'person' %}
        inner join years on weights.days = years.days
        -- Only measures per person-day use these two.
        left join trip_runs -- noqa: ST11
            on weights.method = trip_runs.method and weights.days = trip_runs.days
        left join trips_of_people -- noqa: ST11
            on
                records._row = trips_of_people._row
                and weights.method = trips_of_people.method
                and weights.days = trips_of_people.days
    {% endif %}
    {{ 'union all by name' if not loop.last }}
{% endfor %}
