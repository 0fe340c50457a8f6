-- Replicate standard errors, and the plan's shortcut. Both need only sums, so records are first
-- collapsed to the finest cells, and the breakdowns are rolled up from those.
-- depends_on: {{ ref('int_travel__measures') }} {{ ref('int_travel__weights') }}
{% set measures, breakdowns = travel_measures(), breakdowns_by_level() %}
{% set categories = category_aliases().values() | join(', ') %}

with cells as (
    {% for level, these in measures | groupby('unit') %}
        (
            with records as (
                select * from {{ ref('int_travel__measures') }}
                where level = '{{ level }}'
            ),

            -- Replicate 0 is the full sample.
            replicated as (
                select
                    *,
                    0 as replicate
                from records
                {% if var('replicates') %}
                    union all
                    select
                        records.* replace (records.weight * unnest(weights.replicate_factors) as weight),
                        generate_subscripts(weights.replicate_factors, 1) as replicate
                    from records
                    inner join {{ ref('int_travel__weights') }} as weights
                        on records._weight_row = weights._row and records.days = weights.days
                    where records.method = 'computed' and weights.level = '{{ weight_level(level) }}'
                {% endif %}
            ),

            wide_cells as (
                select
                    method, days, replicate, {{ categories }},
                    [
                        {% for measure in these %}
                            {% set counted = 'filter (' ~ measure.column ~ ' is not null)' if measure.per %}
                            {
                                'measure': {{ text(measure.name) }},
                                'is_mean': {{ not not measure.per }},
                                'has_shortcut': {{ not not measure.per or level != 'trip' }},
                                'n': count(*) {{ counted }},
                                'w': sum(weight) {{ counted }},
                                'ww': sum(weight * weight) {{ counted }},
                                'wy': sum(weight * {{ measure.column }}),
                                'wyy': sum(weight * {{ measure.column }} * {{ measure.column }})
                            },
                        {% endfor %}
                    ] as sums
                from replicated
                group by method, days, replicate, {{ categories }}
            )

            select * from ({{ by_breakdown(
                '(select * exclude (sums), unnest(sums, recursive := true) from wide_cells)', breakdowns[level]
            ) }})
        )
        {{ 'union all' if not loop.last }}
    {% else %}
        select 1 as n
    {% endfor %}
),

domains as (
    select
        method, days, measure, breakdown, {{ categories }}, replicate, is_mean, has_shortcut,
        sum(n) as n,
        sum(w) as w,
        sum(ww) as ww,
        coalesce(sum(wy), 0) as wy,
        coalesce(sum(wyy), 0) as wyy
    from cells
    group by all
),

-- A mean is one over its domain. A total is the population times a mean over the whole sample.
estimates as (
    select
        method, days, measure, breakdown, {{ categories }}, replicate, is_mean, has_shortcut,
        if(is_mean, wy / nullif(w, 0), wy) as estimate,
        {% for sum in ['n', 'w', 'ww'] %}
            if(is_mean, {{ sum }}, sum({{ sum }}) over whole) as {{ sum }},
        {% endfor %}
        wy,
        wyy
    from domains
    window whole as (partition by method, days, measure, breakdown, replicate)
),

-- The plan's p (1 - p) / (n - 1) x (N - n) / N x UWE, with any variable's variance for p (1 - p).
-- It takes N as known, which the number of trips is not.
shortcuts as (
    select
        method, days, measure, breakdown, {{ categories }}, estimate,
        if(has_shortcut and wyy * w > wy * wy * (1 + 1e-12), wyy / w - pow(wy / w, 2), null)
        / nullif(n - 1, 0) * greatest(w - n, 0) / w * if(is_mean, 1, w * w) as simple_variance,
        1 + (n * ww / (w * w) - 1) * n / nullif(n - 1, 0) as uwe
    from estimates
    where replicate = 0
),

replicate_errors as (
    select
        method, days, measure, breakdown, {{ categories }},
        {{ bootstrap_se('replicates.estimate', 'shortcuts.estimate') }} as replicate_se
    from estimates as replicates
    inner join shortcuts using (method, days, measure, breakdown, {{ categories }})
    where replicates.replicate > 0
    group by all
)

select
    method, days, measure, breakdown, {{ categories }},
    replicate_errors.replicate_se,
    sqrt(shortcuts.simple_variance * shortcuts.uwe) as approximate_se,
    shortcuts.simple_variance
from shortcuts
left join replicate_errors using (method, days, measure, breakdown, {{ categories }})
