{# Woodruff (1952): an interval for the share at or below the quantile, read back off the
   distribution. A limit whose share falls outside 0 and 1 is null. #}
{%- set z = roadtally._normal_quantile(var('confidence')) -%}
with {{ caller_records(ref('travel_households'), "'1'", 'null') }},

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

_shares as ({{ survey_taylor(
    '(select *, cast(y <= quantile as integer) as is_below from _records inner join _quantiles using (domain))',
    [roadtally._ratio_of('is_below', 1)], ['domain', 'p', 'quantile'], '_clusters', 'household', 'weight_'
) }}),

_limits as (
    select
        domain, p, n, quantile, clusters,
        min(y) filter (share >= estimate - {{ z }} * se and estimate >= {{ z }} * se) as low,
        min(y) filter (share >= estimate + {{ z }} * se) as high
    from _shares inner join _distribution using (domain)
    group by all
)

select * exclude (_all) from (
    select
        unnest(domain), p, n, quantile as estimate, (high - low) / (2 * {{ z }}) as se, low, high, clusters,
        {{ roadtally._is_reliable_estimate('clusters', 'quantile', 'se') }} as is_reliable
    from _limits
    order by domain, p
)
