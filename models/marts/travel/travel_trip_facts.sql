{% set names = ['person_trips', 'person_miles', 'vehicle_trips', 'vehicle_miles'] %}
{% set measures = travel_units() | map(attribute='measures') | sum(start=[])
    | selectattr('level', 'eq', 'trip') | list %}
{% set categories, published = fact_categories(), published_levels() %}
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
    from (
        select warning from {{ ref('int_travel__warnings') }}
        semi join chosen using (method, days)
        where measure in {{ names }}
        union all
        select
            case days
                when 5 then {{ warning('weekdays_only') }}
                when 2 then {{ warning('weekends_only') }}
            end as warning
        from chosen
    )
)

select
    records.household_id,
    records.person_id,
    records.day_id,
    records.trip_id,
    {% for column in categories %}
        {{ shown_answer(column, published, as_label=column.has_labels) }}
            as {{ quoted(column.fact_name ~ '_given' * (column.fact_name in model.columns)) }},
    {% endfor %}
    {% for name in names %}
        {% for measure in measures if measure.measure == name %}
            sums.weight * chosen.to_a_year * coalesce(sums.value_{{ measure.measure_no }}, 0)
        {% else %}
            cast(null as double)
        {% endfor %} as {{ name }},
    {% endfor %}
    sums.method,
    sums.days,
    warnings.warning,
    records.trip_no
from {{ with_answers('trip', categories) }}
inner join {{ ref('int_travel__measure_values') }} as sums
    on records.trip_no = sums.record_no and sums.unit = 'trip'
inner join chosen on sums.method = chosen.method and sums.days = chosen.days
cross join warnings
{{ in_order('trip', categories | length) }}
