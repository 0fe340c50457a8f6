with pooled as (
    {{ pooled_roles('fact_sheet') }}
),

children as (
    select * from pooled
    where ages = 'under_15'
),

unknown_ages as (
    select
        year,
        area,
        state,
        sum(if(category = 'unknown', total, 0)) / sum(total) as part
    from {{ ref('int_alcohol__pooled_shares') }}
    where
        subject = 'fact_sheet' and population = 'fatalities_by_driver_bac' and breakdown = 'age'
        and band = '.08+'
    group by all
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
    {{ is_reliable('pooled.is_reliable') }} as is_reliable,
    coalesce(children.count, 0) as children,
    children.count_low as children_low,
    children.count_high as children_high,
    method,
    methods.year_status,
    methods.states,
    nullif(concat_ws(
        '; ', methods.warning,
        {{ warning('children_missed', reason=many_unknown('unknown_ages.part', "'age'")) }}
    ), '') as warning
from pooled
inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, method, state)
left join children using (year, area, method, state, role)
left join unknown_ages using (year, area, state)
inner join {{ ref('fact_sheet_categories') }} as words
    on words.breakdown = 'role' and pooled.role = words.category
where pooled.ages = 'all' and methods.has_tables
order by year, area, state, words.category_order
