with fits as (
    select * from {{ ref('int_alcohol__regression_fits') }}
    where note is null
),

pooled as (
    {{ roadtally.rubin_pool(
        'fits', 'estimate', 'variance',
        ['year', 'area', 'method', 'model', 'family', 'term_no', 'term', 'reference_level', 'n'],
        var('confidence'), complete_df='complete_df', p_value=true
    ) }}
)

select
    year,
    area,
    method,
    pooled.model,
    pooled.term,
    pooled.reference_level,
    pooled.family,
    pooled.n,
    pooled.estimate,
    pooled.se,
    pooled.df,
    pooled.p_value,
    pooled.low,
    pooled.high,
    pooled.missing_information,
    methods.lacks_police_drinking,
    methods.is_preferred
from pooled
inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, method)
order by year, area, method, pooled.model, pooled.term_no
