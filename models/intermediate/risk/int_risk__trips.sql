{{ only_with_input() -}}
-- Only the NHTS covers the nation as FARS does.
{% if has_product('travel') %}
    {% set trips, people = ref('travel_trips'), ref('travel_people') %}
    {% set homes, modes = ref('travel_households'), ref('risk_modes') %}
{% endif %}
{% if has_product('travel') and is_nhts() %}
    select
        (select cast(median(cast(tdaydate as integer) // 100) as integer) from {{ homes }})
            as survey_year,
        homes.cluster_no,
        homes.variance_stratum,
        people.r_age as age,
        people.age_group collate "binary" as age_group,
        people.sex collate "binary" as sex,
        {{ time_of_day('hour(trips.start_time)') }} as time_of_day,
        modes.mode,
        trips.is_driving,
        trips.miles,
        trips.preferred_weight as weight
    from {{ trips }} as trips
    inner join {{ people }} as people using (household_id, person_id)
    inner join {{ homes }} as homes using (household_id)
    inner join {{ modes }} as modes on trips.mode = modes.category
    where trips.preferred_weight > 0
{% else %}
    select
        0 as survey_year,
        0 as cluster_no,
        '' as variance_stratum,
        0 as age,
        '' as age_group,
        '' as sex,
        '' as time_of_day,
        '' as mode,
        false as is_driving,
        0e0 as miles,
        0e0 as weight
    where false
{% endif %}
