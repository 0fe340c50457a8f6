{# A total, mean or ratio with its standard error from columns of replicate weights.
   `scale` is one number, or a list with one for each replicate: 1 / R for a bootstrap,
   (n - 1) / n of the replicate's stratum for a jackknife. The degrees of freedom are R - 1. #}
{% macro replicate_estimate(relation, statistic, value, weight, replicate_weights, scale, denominator=none, group_by=[], confidence=0.95) -%}
    {%- set name = 'replicate_estimate' -%}
    {%- set groups = roadtally._groups(name, group_by, ['n', 'estimate', 'se', 'moe', 'low', 'high', 'df']) -%}
    {%- set weights = [roadtally._column(name, 'weight', weight)] + roadtally._columns(name, 'replicate_weights', replicate_weights, at_least=2) -%}
    {%- set scales = (scale if scale is iterable else [scale] * replicate_weights | length) | list -%}
    {%- do roadtally._require(
        scales | length == replicate_weights | length
        and scales | select('number') | select('ge', 0) | list | length == scales | length,
        name, 'scale', scale, 'a number of 0 or more, or a list with one for each replicate'
    ) -%}
    {%- do roadtally._require(statistic in ['total', 'mean', 'ratio'], name, 'statistic', statistic, 'total, mean or ratio') -%}
    {%- do roadtally._require((statistic == 'ratio') == (denominator is not none), name, 'denominator', denominator, 'given for a ratio, and only then') -%}
    {%- do roadtally._check_confidence(name, confidence) -%}
    {%- do roadtally._check_relation(name, 'relation', relation) -%}
    {%- set y = roadtally._column(name, 'value', value) -%}
    {%- set parts = roadtally._total_of(y) if statistic == 'total'
        else roadtally._ratio_of(y, 1 if statistic == 'mean' else roadtally._column(name, 'denominator', denominator)) -%}
    {%- set estimates, factors = [], [] -%}
    {%- for factor in scales %}{% do factors.append(roadtally._float(factor)) %}{% endfor %}

with replicate_columns as (
    select
        {{ groups.renamed }}
        {% for column in weights -%}
        {{ roadtally._weighted_estimate(parts, column) }} as estimate_{{ loop.index0 }},
        {%- do estimates.append('estimate_' ~ loop.index0) %}
        {% endfor -%}
        count(case when {{ weights[0] }} <> 0 and {{ parts.counted }} then 1 end) as n
    from {{ relation }}
    {{ 'group by ' ~ range(1, group_by | length + 1) | join(', ') if group_by }}
),

replicate_rows as (
    select
        {{ groups.aliases }}
        n,
        estimate_0 as estimate,
        {{ roadtally._at_position(estimates[1:]) }} as replicate_estimate,
        {{ roadtally._at_position(factors) }} as scale
    from replicate_columns
    cross join {{ roadtally._positions(factors | length) }}
),

replicate_errors as (
    select
        {{ groups.aliases }}
        max(n) as n,
        {{ roadtally.as_double(factors | length - 1) }} as df,
        max(estimate) as estimate,
        {{ roadtally._replicate_se('replicate_estimate', 'estimate', 'scale') }} as spread
    from replicate_rows
    {{ groups.group_by }}
)

select {{ groups.restored }}n, estimate, se, moe, estimate - moe as low, estimate + moe as high, df
from {{ roadtally._apply_steps('replicate_errors', [
    {'se': roadtally._unless_single('@spread' if statistic == 'total' else 'case when @n > 1 then @spread end', '@n')},
    {'moe': roadtally._critical_value('@df', confidence) ~ ' * @se'}
]) }}
{%- endmacro %}


{# The aggregate that gives a statistic (see _total_of) under one weight. #}
{% macro _weighted_estimate(statistic, weight) -%}
    coalesce(sum({{ weight }} * ({{ statistic.y }})), 0)
    {%- if statistic.x is not none %} / nullif(sum({{ weight }} * ({{ statistic.x }})), 0){% endif %}
{%- endmacro %}


{# The aggregate over replicates, about the full sample's estimate (mse = TRUE in R's survey).
   A replicate without a denominator is left out, and the others are scaled up to make up for it. #}
{% macro _replicate_se(replicate_estimate, estimate, scale) -%}
    sqrt(
        sum({{ scale }} * power({{ replicate_estimate }} - {{ estimate }}, 2))
        * count(*) / nullif(count({{ replicate_estimate }}), 0)
    )
{%- endmacro %}
