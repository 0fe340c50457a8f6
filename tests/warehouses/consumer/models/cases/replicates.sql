{# The list comes from the database, so it is empty while dbt parses. #}
{% set units = source('raw', 'jackknife') %}
{% set replicates = adapter.get_columns_in_relation(units) | map(attribute='name') | select('in', ['r1', 'r2', 'r3', 'r4', 'r5', 'r6', 'r7', 'r8']) | list %}

select 'total' as figure, * from (
    {{ roadtally.replicate_estimate(units, 'total', 'y', 'weight', replicates, 0.75) }}
) as totals
union all
select 'ratio' as figure, * from (
    {{ roadtally.replicate_estimate(units, 'ratio', 'y', 'weight', replicates, [0.75] * replicates | length, denominator='x') }}
) as ratios
