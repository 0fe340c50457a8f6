{% set first %}
    records.household_id,
    records.person_id,
    records.trip_id,
    records.day_id,
    records.miles
{% endset %}

{{ travel_records('trip', first) }}
