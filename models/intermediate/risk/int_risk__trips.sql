-- The survey's trips, in FARS's categories. Only the NHTS covers the nation as FARS does.
select
    0 as survey_year,
    '' as travel_method,
    0 as _household,
    '' as variance_stratum,
    '' as age_group,
    '' as sex,
    '' as time_of_day,
    '' as mode,
    false as is_driving,
    0e0 as miles,
    0e0 as weight
where false
{% if has_product('travel') %}
    {% set households, people, trips = survey_records().values() %}
    {% set weights = ref('int_travel__final_weights') %}
    {% if is_nhts() %}
        union all
        select
            (select cast(median(cast(tdaydate as integer) // 100) as integer) from {{ households }})
                as survey_year,
            weights.method as travel_method,
            trips._household,
            households.variance_stratum,
            people.age_group,
            people.sex,
            {{ time_of_day('floor(try_cast(trips.strttime as integer) / 100)') }} as time_of_day,
            {{ risk_mode('trips.mode') }} as mode,
            trips.is_driving,
            trips.miles,
            weights.weight
        from {{ trips }} as trips
        inner join {{ people }} as people on trips._person = people._row
        inner join {{ households }} as households on trips._household = households._row
        inner join {{ weights }} as weights
            on trips._row = weights._row and weights.level = 'trip' and weights.days = 7
        where weights.method = (select max(method) from {{ weights }} where level = 'trip' and days = 7)
    {% endif %}
{% endif %}
