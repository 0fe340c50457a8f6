-- From a record to its interval, 2 of 2: sums by cluster, and their variance within strata.
-- depends_on: {{ ref('int_travel__measure_values') }}, {{ ref('int_travel__daily_values') }}
{% set figure = ['method', 'days', 'breakdown', 'categories'] %}
{% set clusters = ref('int_travel__clusters') %}
with figures as (
    select
        0 as measure_no,
        '' as method,
        0 as days,
        '' as breakdown,
        '' as categories,
        cast(0 as bigint) as n,
        0e0 as estimate,
        0e0 as se,
        cast(0 as bigint) as clusters,
        0e0 as df
    where false
    {% for unit in travel_units() %}
        {% set statistics, groups = [], in_groups(unit) %}
        {% for measure in unit.measures %}
            {% set value = 'value_' ~ measure.measure_no %}
            {% do statistics.append(roadtally._ratio_of(value, 1) if measure.is_mean
                else dict(roadtally._total_of(value), counted=value ~ ' is not null')) %}
        {% endfor %}
        union all
        select
            {{ unit.measures | map(attribute='measure_no') | list }}[{{ 'statistic' if statistics[1:] else 1 }}],
            {{ figure | join(', ') }},
            n,
            estimate,
            se,
            clusters,
            df
        from ({{ survey_taylor(
            groups[0], statistics, figure, clusters, 'cluster_no', more=groups[1:]
        ) }})
    {% endfor %}
    {% for share in trip_shares() %}
        {% set statistics = [] %}
        {% for category in share.categories %}
            {% do statistics.append(roadtally._ratio_of('category = ' ~ text(category), 1)) %}
        {% endfor %}
        union all
        select
            0,
            method,
            days,
            {{ text(share.breakdown) }},
            {{ text_list(share.categories) }}[{{ 'statistic' if statistics[1:] else 1 }}],
            n,
            estimate,
            se,
            clusters,
            df
        from ({{ survey_taylor(share.records, statistics, figure[:2], clusters, 'cluster_no') }})
        where estimate > 0
    {% endfor %}
)

select * from figures
semi join {{ ref('int_travel__tables') }} using (measure_no, breakdown)
where estimate is not null
