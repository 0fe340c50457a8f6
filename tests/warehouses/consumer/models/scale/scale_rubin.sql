with imputations as (
    {% for i in range(1, 11) %}
    select
        domain,
        avg({{ roadtally.as_double('p' ~ i) }}) as mean_bac,
        var_samp({{ roadtally.as_double('p' ~ i) }}) / count(*) as variance
    from {{ source('raw', 'records') }}
    group by domain
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select * from ({{ roadtally.rubin_pool('imputations', 'mean_bac', 'variance', ['domain']) }}) as pooled
