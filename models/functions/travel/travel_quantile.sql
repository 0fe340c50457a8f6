{# Woodruff (1952): an interval for the share at or below the quantile, read back off the
   distribution. A limit whose share falls outside 0 and 1 is null. #}
{%- set z = roadtally._normal_quantile(var('confidence')) -%}
{%- set share, keys = roadtally._ratio_of('cast(y <= quantile as integer)', 1), ['domain', 'p', 'quantile'] -%}
with {{ caller_records({'y': 'value'}, ['probability']) }},

_distribution as materialized (
    select domain, y, sum(sum(weight_)) over (partition by domain order by y) / sum(sum(weight_)) over (partition by domain) + 1e-12 as share
    from _records
    where y is not null and weight_ > 0
    group by domain, y
),

_quantiles as materialized (
    select domain, p, min(y) as quantile
    from _distribution
    inner join (
        select case when _p between 0 and 1 then _p else error('A probability is from 0 to 1.') end as p
        from (select distinct unnest(case when typeof(probability) like '%[]' then cast(probability as double[]) else [cast(probability as double)] end) as _p)
    ) on share >= p
    group by domain, p
),

_rows as not materialized (from _records inner join _quantiles using (domain)),

{{ with_errors(
    function_taylor('_rows', [share], keys), keys, '_rows', roadtally._weighted_estimate(share, 'weight_'), ['value']
) }},

-- Where t rounds to the normal quantile, that is taken unrounded, as in R with infinite df.
_criticals as (
    select * replace (
        {%- for name in ['_taylor_t', '_replicate_t', '_quoted_t'] %}
        case when {{ name }} = {{ z | round(3) }} then {{ z }} else {{ name }} end as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    )
    from (
        select
            *, _critical as _quoted_t,
            {{ roadtally._critical_value('case when _replaces_taylor then df else _taylor_df end', var('confidence')) }} as _taylor_t,
            {{ roadtally._critical_value('_replicate_df', var('confidence')) }} as _replicate_t
        from _figures
    )
),

_limits as (
    select
        domain, p, n, quantile, clusters, interval_method, df,
        {%- for name, error in {'taylor': 'se', 'replicate': 'replicate_se', 'quoted': '_quoted'}.items() %}
        min(y) filter (share >= estimate - _{{ name }}_t * {{ error }} and estimate >= _{{ name }}_t * {{ error }}) as {{ name }}_low,
        min(y) filter (share >= estimate + _{{ name }}_t * {{ error }}) as {{ name }}_high,
        ({{ name }}_high - {{ name }}_low) / (2 * any_value(_{{ name }}_t)) as {{ name }}_error{{ ',' if not loop.last }}
        {%- endfor %}
    from _criticals inner join _distribution using (domain)
    group by domain, p, n, quantile, clusters, interval_method, df
)

{{ function_results(
    'p, n, quantile as estimate, taylor_error as se, quoted_low as low, quoted_high as high, clusters, '
    ~ roadtally._is_reliable_estimate('clusters', 'quantile', 'quoted_error') ~ ' as is_reliable, replicate_error as replicate_se',
    ['domain', 'p'], '_limits'
) }}
