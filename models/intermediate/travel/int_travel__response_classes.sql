{% set addresses = ref('int_travel__addresses') %}

with classed as (
    select
        '' as variable,
        '' as kind,
        0 as position,
        '' as category,
        false as _responded
    where false
    {% for name, kind in frame_covariates(addresses).items() if kind != 'identifier' %}
        union all
        {% if kind == 'continuous' %}
            -- Ties can leave fewer than five classes.
            select
                {{ text(name) }} as variable,
                '{{ kind }}' as kind,
                position,
                coalesce(min(value) over class || ' to ' || max(value) over class, 'unknown') as category,
                _responded
            from (
                select
                    addresses._responded,
                    addresses.{{ quoted(name) }} as value,
                    {% for cut in range(1, 5) %}
                        cast(addresses.{{ quoted(name) }} > quintiles.cuts[{{ cut }}] as integer) +
                    {% endfor %}
                    1 as position
                from {{ addresses }} as addresses
                cross join (
                    select quantile_disc({{ quoted(name) }}, [0.2, 0.4, 0.6, 0.8]) as cuts from {{ addresses }}
                ) as quintiles
            )
            window class as (partition by position)
        {% else %}
            select
                {{ text(name) }} as variable,
                '{{ kind }}' as kind,
                null as position,
                {{ as_category(quoted(name)) }} as category,
                _responded
            from {{ addresses }}
        {% endif %}
    {% endfor %}
)

select
    variable,
    kind,
    position,
    category,
    count(*) as addresses,
    count(*) filter (_responded) as respondents
from classed
group by variable, kind, position, category
order by variable, position, category
