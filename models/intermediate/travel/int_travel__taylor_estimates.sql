-- depends_on: {{ ref('int_travel__measures') }} {{ ref('int_travel__clusters') }}
{{ config(meta={'batches': 'breakdowns'}) }}
{% set measures, breakdowns = travel_measures(), breakdowns_by_level() %}
{% set keys = ['method', 'days', 'breakdown'] + category_aliases().values() | list %}

{% for level, these in measures | groupby('unit') %}
    {% set records %}
        (select * from {{ ref('int_travel__measures') }} where level = '{{ level }}')
    {% endset %}
    select
        '{{ level }}' as level,
        {{ measure_at('statistic' if these | length > 1 else 1, these) }} as measure,
        {{ keys | join(', ') }},
        n, estimate, se, moe, low, high, clusters, is_reliable
    from (
        {{ survey_taylor(
            '(' ~ by_breakdown(records, breakdowns[level]) ~ ')',
            these | map(attribute='statistic') | list,
            keys, ref('int_travel__clusters'), '_household'
        ) }}
    )
    where estimate is not null
    {{ 'union all' if not loop.last }}
{% else %}
    select 1 as n
{% endfor %}
