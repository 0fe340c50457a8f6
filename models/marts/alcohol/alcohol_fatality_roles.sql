with pooled as (
    {{ pooled_roles('estimates') }}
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
    {{ is_reliable('pooled.is_reliable') }} as is_reliable,
    pooled.imputation_se,
    pooled.role,
    false as lacks_police_drinking,
    methods.is_preferred,
    methods.states,
    methods.warning,
    pooled.count_low,
    pooled.count_high
from pooled
inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, method, state)
order by all
