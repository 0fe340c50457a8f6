-- The shortcut takes N as known, which the number of trips is not.
-- depends_on: {{ ref('int_travel__measure_values') }}, {{ ref('int_travel__daily_values') }}
with sums as (
    select
        '' as method,
        0 as days,
        '' as breakdown,
        '' as categories,
        0 as measure_no,
        0 as group_n,
        0e0 as group_w,
        0e0 as group_ww,
        0e0 as wy,
        0e0 as wyy,
        false as is_mean
    where false
    {% for unit in travel_units() %}
        {% for is_mean, measures in unit.measures | groupby('is_mean') if is_mean or unit.unit != 'trip' %}
            {% set counted = ' filter (@ is not null)' if is_mean else '' %}
            union all
            select
                method,
                days,
                breakdown,
                categories,
                {{ by_measure(measures, {
                    'group_n': 'count(*)' ~ counted,
                    'group_w': 'sum(weight)' ~ counted,
                    'group_ww': 'sum(weight * weight)' ~ counted,
                    'wy': 'coalesce(sum(weight * @), 0)',
                    'wyy': 'coalesce(sum(weight * @ * @), 0)'
                }) }},
                {{ is_mean }}
            from ({{ in_groups(unit) | join(' union all ') }})
            group by method, days, breakdown, categories
        {% endfor %}
    {% endfor %}
),

-- A mean is one over its group. A total is the population times a mean over the whole sample.
sizes as (
    select
        *,
        if(is_mean, group_n, sum(group_n) over whole) as n,
        if(is_mean, group_w, sum(group_w) over whole) as w,
        if(is_mean, group_ww, sum(group_ww) over whole) as ww
    from sums
    window whole as (partition by measure_no, breakdown, method, days)
)

-- The plan's p (1 - p) / (n - 1) x (N - n) / N x UWE, with any variable's variance for p (1 - p).
select
    measure_no,
    breakdown,
    categories,
    method,
    days,
    if(wyy * w > wy * wy * (1 + 1e-12), wyy / w - pow(wy / w, 2), null)
    / nullif(n - 1, 0) * greatest(w - n, 0) / w * if(is_mean, 1, w * w) as simple_variance,
    1 + (n * ww / (w * w) - 1) * n / nullif(n - 1, 0) as uwe,
    sqrt(simple_variance * uwe) as approximate_se
from sizes
