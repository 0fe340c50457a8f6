with pooled as (
    {{ pooled_roles(ref('int_alcohol__role_sums'), 'year, area, method, band, role') }}
)

select
    year,
    area,
    method,
    pooled.band,
    pooled.total,
    pooled.count,
    pooled.share,
    pooled.se,
    pooled.low,
    pooled.high,
    pooled.df,
    pooled.wilson_low,
    pooled.wilson_high,
    pooled.is_reliable and not methods.has_few_tests as is_reliable,
    pooled.imputation_se,
    pooled.role,
    false as lacks_police_drinking,
    methods.is_preferred,
    methods.states,
    methods.warning,
    pooled.count_low,
    pooled.count_high
from pooled
inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, method)
order by all
