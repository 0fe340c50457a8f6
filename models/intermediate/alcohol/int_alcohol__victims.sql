with pooled as (
    {{ pooled_roles(ref('int_alcohol__victim_sums'), 'year, area, state, ages, role') }}
),

children as (
    select * from pooled
    where ages = 'under_15'
),

unknown_ages as (
    select distinct
        year,
        area,
        state,
        warning
    from {{ ref('int_alcohol__sheet_shares') }}
    where population = 'fatalities_by_driver_bac' and breakdown = 'age'
)

select
    year,
    area,
    state,
    role,
    words.label,
    words.category_order,
    pooled.total,
    pooled.count,
    pooled.count_low,
    pooled.count_high,
    pooled.share,
    pooled.se,
    pooled.low,
    pooled.high,
    pooled.wilson_low,
    pooled.wilson_high,
    pooled.is_reliable and not places.has_few_tests as is_reliable,
    coalesce(children.count, 0) as children,
    children.count_low as children_low,
    children.count_high as children_high,
    places.method,
    places.year_status,
    places.states,
    nullif(concat_ws('; ', places.warning, 'children are missed: ' || unknown_ages.warning), '')
        as warning
from pooled
inner join {{ ref('int_alcohol__places') }} as places using (year, area, state)
left join children using (year, area, state, role)
left join unknown_ages using (year, area, state)
inner join {{ ref('fact_sheet_categories') }} as words
    on words.breakdown = 'role' and pooled.role = words.category
where pooled.ages = 'all'
order by year, area, state, words.category_order
