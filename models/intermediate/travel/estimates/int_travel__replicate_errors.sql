-- depends_on: {{ ref('int_travel__measure_values') }}, {{ ref('int_travel__daily_values') }}
{% set factors, diaries = ref('int_travel__replicate_factors'), ref('int_travel__person_days') %}
{% set methods = ['computed'] * (var('replicates') | int > 0)
    + ['published'] * (var('replicate_scale', none) is not none) %}
with sums as (
    select
        '' as method,
        0 as days,
        '' as breakdown,
        '' as categories,
        0 as replicate,
        0 as measure_no,
        0e0 as total,
        0e0 as weights
    where false
    {% for unit in travel_units() if methods %}
        union all
        select
            method,
            days,
            breakdown,
            categories,
            replicate,
            {{ by_measure(unit.measures, {'total': 'sum(factor * @_total)', 'weights': 'sum(factor * @_weights)'}) }}
        from (
            select
                totals.*,
                unnest(replicates.factors) * coalesce(unnest(week.factors), 1) as factor,
                generate_subscripts(replicates.factors, 1) as replicate
            from (
                -- A person's trips share their replicates' factors, so they are added up first.
                select
                    {% for number in unit.measures | map(attribute='measure_no') %}
                        coalesce(sum(weight * value_{{ number }}), 0) as value_{{ number }}_total,
                        coalesce(sum(weight) filter (value_{{ number }} is not null), 0)
                            as value_{{ number }}_weights,
                    {% endfor %}
                    method,
                    days,
                    breakdown,
                    categories,
                    weighted_as as level,
                    weighted_no as record_no,
                    scaled_as
                from ({{ in_groups(unit) | join(' union all ') }})
                left join (select method, days, day_no, scaled_as from {{ diaries }})
                    using (method, days, day_no)
                where method in {{ methods }}
                group by all
            ) as totals
            inner join {{ factors }} as replicates using (method, level, days, record_no)
            left join (select record_no as scaled_as, factors from {{ factors }} where level = 'week')
                as week using (scaled_as)
        )
        group by method, days, breakdown, categories, replicate
    {% endfor %}
),

estimates as (
    select
        sums.*,
        sums.total / if(tables.is_mean, nullif(sums.weights, 0), 1) as replicate_estimate
    from sums
    inner join {{ ref('int_travel__tables') }} as tables using (measure_no, breakdown)
    union all
    select
        sums.* replace (shares.measure_no as measure_no),
        sums.total
        / nullif(sum(sums.total) over (partition by method, days, breakdown, replicate), 0)
            as replicate_estimate
    from sums
    inner join {{ ref('int_travel__tables') }} as shares using (breakdown)
    where sums.measure_no = shares.share_of and sums.categories is distinct from shares.blank
)

select
    measure_no,
    breakdown,
    categories,
    method,
    days,
    {{ replicate_se(
        'replicate_estimate', 'estimate',
        "if(method = 'published', " ~ (var('replicate_scale', none) or 'null') ~ "::double, null)"
    ) }} as replicate_se,
    {{ replicate_df("method = 'computed'") }} as replicate_df
from estimates
inner join {{ ref('int_travel__taylor_estimates') }}
    using (measure_no, breakdown, categories, method, days)
group by measure_no, breakdown, categories, method, days
