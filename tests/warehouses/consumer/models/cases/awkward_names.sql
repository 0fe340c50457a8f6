{% set units = source('raw', 'awkward') %}
{% set y, x, weight, stratum, cluster = 'Miles (100%)', 'select', 'w"; --', "it's `h`", 'a.b @é' %}
{% set groups = ['Group By', 'group_1', 'total_weight'] %}
{% set results = [
    ('shares', 'share', roadtally.alcohol_shares(units, [y, x], 2, weight=weight, group_by=groups)),
    ('pooled', 'estimate', roadtally.rubin_pool(units, y, x, groups)),
    ('taylor', 'estimate', roadtally.taylor_ratio(units, y, x, weight, units, stratum, cluster, groups)),
    ('replicates', 'estimate', roadtally.replicate_estimate(units, 'total', y, weight, [x, weight], 1, group_by=groups)),
    ('weights', 'uwe', roadtally.weight_summary(units, weight, groups))
] %}

{% for figure, column, query in results %}
    select
        '{{ figure }}' as figure,
        {% for name in groups %}{{ roadtally.identifier(name) }}, {% endfor %}
        {{ column }} as answer
    from ({{ query }}) as result
    {{ 'union all' if not loop.last }}
{% endfor %}
