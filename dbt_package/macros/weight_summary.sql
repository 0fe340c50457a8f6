{# The weighting plan's table of weights, over the positive ones. cv is in percent, and uwe is
   Kish's unequal weighting effect. #}
{% macro weight_summary(relation, weight, group_by=[]) -%}
    {%- do roadtally._check_relation('weight_summary', 'relation', relation) -%}
    {%- set groups = roadtally._groups(
        'weight_summary', group_by, ['n', 'sum', 'mean', 'min', 'max', 'sd', 'cv', 'uwe', 'effective_n']
    ) %}

with summary_rows as (
    select
        {{ groups.renamed }}
        {{ roadtally.as_double(roadtally._column('weight_summary', 'weight', weight)) }} as weight
    from {{ relation }}
),

summary_moments as (
    select
        {{ groups.aliases }}
        count(*) as n,
        sum(weight) as sum,
        avg(weight) as mean,
        min(weight) as min,
        max(weight) as max,
        stddev_samp(weight) as sd,
        1 + power(stddev_samp(weight) / avg(weight), 2) as uwe
    from summary_rows
    where weight > 0
    {{ groups.group_by }}
)

select {{ groups.restored }}n, sum, mean, min, max, sd, 100 * sd / mean as cv, uwe, n / uwe as effective_n
from summary_moments
{%- endmacro %}
