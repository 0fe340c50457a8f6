{% set first %}
    records.household_id,
    records.vehicle_id
{% endset %}

{{ travel_records('vehicle', first) }}
