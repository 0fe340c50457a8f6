with given as (
    {% for level in ['household', 'person', 'day', 'trip'] %}
        select
            '{{ level }}' as level,
            {{ level }}_no as record_no,
            unnest([7, 5, 2]) as days,
            unnest([published_weight, published_weight_5day, published_weight_2day]) as weight
        from {{ ref('stg_survey__' ~ level ~ 's') }}
        where coalesce(published_weight, published_weight_5day, published_weight_2day) is not null
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select * from given
where weight > 0 and days in (select sets.days from {{ ref('int_travel__day_sets') }} as sets)
