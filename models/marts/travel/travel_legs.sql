{% set legs = raw('survey', 'legs') %}
{% set own = dicts_of(ref('ingest_survey'), 'from ' ~ columns_of(legs)) %}
-- A leg has its trip's weights, but for a published weight of its own.
with legs as (
    select
        given.* replace (trips.day_id as day_id),
        {% for suffix in ['', '_5day', '_2day'] %}
            coalesce(
                given.published_weight{{ suffix }} / nullif(trips.published_weight{{ suffix }}, 0),
                given.published_weight / nullif(trips.published_weight, 0), 1
            ) as _share{{ suffix }},
        {% endfor %}
        trips as _trip
    from {{ legs }} as given
    inner join (
        select columns('_id$|^((published|preferred)_)?(replicate_)?weights?(_.day)?$')
        from {{ ref('travel_trips') }}
    ) as trips
        on
            given.household_id = trips.household_id and given.person_id = trips.person_id
            and coalesce(given.day_id, '1') = trips.day_id and given.trip_id = trips.trip_id
)

select
    household_id,
    person_id,
    day_id,
    trip_id,
    leg_id,
    miles,
    {% for suffix in ['', '_5day', '_2day'] %}
        _trip.weight{{ suffix }},
        _trip.replicate_weights{{ suffix }},
        _trip.published_weight{{ suffix }} * _share{{ suffix }} as published_weight{{ suffix }},
        coalesce(
            _trip.published_weight{{ suffix }} * _share{{ suffix }},
            _trip.preferred_weight{{ suffix }}
        ) as preferred_weight{{ suffix }},
    {% endfor %}
    {% for column in own if column.column_name not in model.columns %}
        {% set name = quoted(column.column_name) %}
        {{ name }} {{ in_any_case(column) }} as {{ name }},
    {% endfor %}
    list_transform(_trip.published_replicate_weights, lambda one: one * _share)
        as published_replicate_weights
from legs
order by household_id, person_id, day_id, trip_id, try_cast(leg_id as double), leg_id
