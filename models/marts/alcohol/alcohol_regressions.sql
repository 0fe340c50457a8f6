{% set group = [
    'year', 'area', 'method', 'model', 'family', 'term_no', 'term', 'reference_level', 'n'
] %}

with pooled as (
    {{ roadtally.rubin_pool(
        ref('int_alcohol__regression_fits'), 'estimate', 'variance', group, var('confidence'),
        complete_df='complete_df', p_value=true
    ) }}
)

select
    year,
    area,
    pooled.method,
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
    pooled.method != 'published' and years.lacks_police_drinking as lacks_police_drinking,
    pooled.method = years.preferred_method as is_preferred
from pooled
inner join {{ ref('int_alcohol__years') }} as years using (year, area)
order by year, area, pooled.method, pooled.model, pooled.term_no
