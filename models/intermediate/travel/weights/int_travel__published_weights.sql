with given as (
    select
        level,
        record_no,
        unnest([7, 5, 2]) as days,
        unnest([published_weight, published_weight_5day, published_weight_2day]) as weight
    from {{ ref('int_travel__records') }}
    where coalesce(published_weight, published_weight_5day, published_weight_2day) is not null
)

select * from given
where weight > 0 and days in (select sets.days from {{ ref('int_travel__day_sets') }} as sets)
