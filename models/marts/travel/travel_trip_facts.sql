{% set names = ['person_trips', 'person_miles', 'vehicle_trips', 'vehicle_miles'] %}
{% set measures = travel_units() | map(attribute='measures') | sum(start=[])
    | selectattr('level', 'eq', 'trip') | list %}
-- The whole week if the survey has it, else its weekdays.
with chosen as (
    select
        sets.method,
        days,
        if(day_sets.is_daily, day_sets.days_in_year, 1) as to_a_year
    from {{ ref('int_travel__weight_sets') }} as sets
    inner join {{ ref('config_travel__day_sets') }} as day_sets using (days)
    where sets.level = 'trip' and sets.is_preferred and sets.is_estimated
    order by days desc
    limit 1
),

warnings as (
    select {{ joined_warnings('list(warning)') }} as warning
    from {{ ref('int_travel__warnings') }}
    semi join chosen using (method, days)
    where measure in {{ names }}
)

select
    household_id,
    person_id,
    day_id,
    trip_id,
    {{ fact_categories() }}
    {% for name in names %}
        {% for measure in measures if measure.measure == name %}
            sums.weight * chosen.to_a_year * coalesce(sums.value_{{ measure.measure_no }}, 0)
        {% else %}
            cast(null as double)
        {% endfor %} as {{ name }},
    {% endfor %}
    sums.method,
    sums.days,
    nullif(concat_ws(
        '; ',
        case sums.days
            when 5 then {{ warning('weekdays_only') }}
            when 2 then {{ warning('weekends_only') }}
        end,
        warnings.warning
    ), '') as warning,
    sums.record_no as trip_no
from {{ ref('travel_trips') }} as of_trip -- noqa: AL05
inner join (
    select
        household_id,
        person_id,
        day_id,
        trip_id,
        trip_no
    from {{ ref('stg_survey__trips') }}
) as numbers using (household_id, person_id, day_id, trip_id)
inner join {{ ref('travel_people') }} as of_person using (household_id, person_id) -- noqa: AL05
inner join {{ ref('travel_households') }} as of_household using (household_id) -- noqa: AL05
inner join (
    select * exclude (day_no) from {{ ref('int_travel__measure_values') }} where unit = 'trip'
) as sums on numbers.trip_no = sums.record_no
inner join chosen on sums.method = chosen.method and sums.days = chosen.days
cross join warnings
order by numbers.trip_no
