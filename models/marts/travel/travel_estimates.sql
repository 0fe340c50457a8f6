{% set aliases = category_aliases() %}
{{ config(
    contract={'enforced': aliases | list == usual_breakdowns()},
    post_hook="{{ describe_other_columns('A category of your own breakdown, or `all`.') }}"
) }}

select
    method,
    days,
    measure,
    breakdown,
    {% for name, alias in aliases.items() %}
        {{ alias }} as {{ quoted(name) }},
    {% endfor %}
    taylor.n,
    taylor.estimate,
    taylor.se,
    taylor.moe,
    taylor.low,
    taylor.high,
    others.replicate_se,
    others.approximate_se,
    taylor.se * taylor.se / nullif(others.simple_variance, 0) as design_effect,
    taylor.clusters,
    taylor.is_reliable,
    method = max(method) over (partition by days, measure) as is_preferred
from {{ ref('int_travel__taylor_estimates') }} as taylor
left join {{ ref('int_travel__other_errors') }} as others
    using (method, days, measure, breakdown, {{ aliases.values() | join(', ') }})
order by method, days desc, measure, breakdown, {{ aliases.values() | join(', ') }}
