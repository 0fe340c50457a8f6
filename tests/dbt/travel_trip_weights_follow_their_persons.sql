-- A trip's weight is its person's, times the days in a year and any factor for its purpose.
with weights as (
    select
        household_id,
        person_id,
        trip_id,
        if({{ var('purpose_factors') | as_bool }}, staged.purpose_factor, 1) as factor,
        unnest([7, 5, 2]) as days,
        unnest([trips.weight, trips.weight_5day, trips.weight_2day]) as trip_weight,
        unnest([people.weight, people.weight_5day, people.weight_2day]) as person_weight
    from {{ ref('travel_trips') }} as trips
    left join {{ ref('stg_survey__trips') }} as staged using (household_id, person_id, trip_id)
    left join {{ ref('travel_people') }} as people using (household_id, person_id)
)

select *
from weights
inner join (select distinct days, annual_days from {{ ref('int_travel__day_sets') }}) using (days)
where
    annual_days is not null
    -- A set of days in which nobody travelled has no trip weights.
    and (
        abs(coalesce(trip_weight, 0) - coalesce(person_weight, 0) * annual_days * factor)
        <= 1e-9 * coalesce(trip_weight, 0)
    ) is not true
