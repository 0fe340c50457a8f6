{% set first %}
    records.household_id,
    records.person_id,
    records.day_id,
    records.travel_date,
    lower(dayname(date '2000-01-01' + cast(records.day_of_week as integer))) collate nocase
        as weekday,
    records.is_complete,
    coalesce(counted.trips, 0) as trips
{% endset %}

{% set joins %}
    left join (
        select day_no, count(*) as trips from {{ ref('stg_survey__trips') }} group by day_no
    ) as counted on records.day_no = counted.day_no
{% endset %}

{{ travel_records('day', first, joins) }}
