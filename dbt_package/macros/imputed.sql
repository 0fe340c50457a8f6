{# Figures that are worked out in each imputation, and pooled by Rubin's rules.

   A formula serves both the queries here and the DuckDB functions. It is given SQL for a record's
   `bac`, `weight` and `condition` (1 or 0), and for `known`, which is 1. Any of them may be null,
   and the record then counts in no sum. It returns
   - `sums`: what is added up in each imputation;
   - `means` and `spreads`: expressions on those sums, whose mean or variance over the imputations
     is taken;
   - `steps` and `results`: see steps.sql. #}

{# Of the records in a BAC band, the share that meet a condition. #}
{% macro alcohol_among(relation, bacs, low, condition, high=none, weight=none, group_by=[], confidence=0.95) -%}
    {%- do roadtally._check_band('alcohol_among', low, high) -%}
    {%- do roadtally._check_confidence('alcohol_among', confidence) -%}
    {%- set formula = roadtally._among_formula(roadtally._in_band('bac', low, high), 'weight', 'meets', confidence) -%}
    {{ roadtally._pool_formula('alcohol_among', formula, relation, bacs, weight, group_by, roadtally._column('alcohol_among', 'condition', condition)) }}
{%- endmacro %}


{# The mean BAC, in hundredths, of the records with `at_least` that BAC. #}
{% macro alcohol_mean(relation, bacs, at_least=0, weight=none, group_by=[], confidence=0.95) -%}
    {%- do roadtally._require(at_least in range(95), 'alcohol_mean', 'at_least', at_least, 'in whole hundredths, 0 to 94') -%}
    {%- do roadtally._check_confidence('alcohol_mean', confidence) -%}
    {%- set formula = roadtally._mean_formula('bac', roadtally._in_band('bac', at_least), 'weight', confidence) -%}
    {{ roadtally._pool_formula('alcohol_mean', formula, relation, bacs, weight, group_by) }}
{%- endmacro %}


{# The share in a BAC band of the records that meet a condition, less that of the rest. #}
{% macro alcohol_difference(relation, bacs, low, condition, high=none, weight=none, group_by=[], confidence=0.95) -%}
    {%- do roadtally._check_band('alcohol_difference', low, high) -%}
    {%- do roadtally._check_confidence('alcohol_difference', confidence) -%}
    {%- set formula = roadtally._difference_formula(roadtally._in_band('bac', low, high), 'weight', 'meets', 1, confidence) -%}
    {{ roadtally._pool_formula('alcohol_difference', formula, relation, bacs, weight, group_by, roadtally._column('alcohol_difference', 'condition', condition)) }}
{%- endmacro %}


{% macro _share_sums(prefix, in_band, in_total, weight) %}
    {{ return({
        prefix ~ 'band_weight': weight ~ ' * ' ~ in_band,
        prefix ~ 'band_squares': weight ~ ' * ' ~ weight ~ ' * ' ~ in_band,
        prefix ~ 'total_weight': weight ~ ' * ' ~ in_total,
        prefix ~ 'total_squares': weight ~ ' * ' ~ weight ~ ' * ' ~ in_total
    }) }}
{% endmacro %}


{% macro _share_means() %}
    {{ return({
        'total': '@total_weight',
        'total_squares': '@total_squares',
        'count': '@band_weight',
        'within_variance': roadtally._share_variance('@band_weight', '@band_squares', '@total_weight', '@total_squares')
    }) }}
{% endmacro %}


{% macro _share_formula(in_band, weight, known, confidence) %}
    {{ return({
        'sums': roadtally._share_sums('', in_band, known, weight),
        'means': dict(roadtally._share_means(), count_within='@band_squares'),
        'spreads': {'count_between': '@band_weight'},
        'steps': roadtally._share_steps(confidence) + roadtally._count_steps(confidence),
        'results': dict(roadtally._share_results(), total='coalesce(@total, 0)')
    }) }}
{% endmacro %}


{# Who is in the band differs between imputations, so each has its own ratio. One in which nobody
   is has none, and the result is then null. #}
{% macro _among_formula(in_band, weight, condition, confidence) %}
    {% set ratio = '@band_weight / nullif(@total_weight, 0)' %}
    {% set results = {} %}
    {% for name, expression in roadtally._share_results().items() if not name.startswith('count_') %}
        {% do results.update({name: expression}) %}
    {% endfor %}
    {{ return({
        'sums': roadtally._share_sums('', in_band ~ ' * ' ~ condition, in_band ~ ' * (1 + 0 * ' ~ condition ~ ')', weight),
        'means': dict(roadtally._share_means(), estimate=ratio),
        'spreads': {'between_variance': ratio},
        'steps': roadtally._share_steps(confidence)[1:],
        'results': results
    }) }}
{% endmacro %}


{% macro _mean_formula(bac, in_band, weight, confidence) %}
    {% set mean = '(@bac_weight / nullif(@total_weight, 0))' %}
    {% set square = weight ~ ' * ' ~ weight ~ ' * ' ~ in_band %}
    {% set scatter = 'abs(@bac_bac_squares - 2 * ' ~ mean ~ ' * @bac_squares + ' ~ mean ~ ' * ' ~ mean ~ ' * @total_squares)' %}
    {{ return({
        'sums': {
            'records': 'sign(' ~ weight ~ ') * ' ~ in_band,
            'total_weight': weight ~ ' * ' ~ in_band,
            'bac_weight': weight ~ ' * ' ~ in_band ~ ' * ' ~ bac,
            'total_squares': square,
            'bac_squares': square ~ ' * ' ~ bac,
            'bac_bac_squares': square ~ ' * ' ~ bac ~ ' * ' ~ bac
        },
        'means': {
            'records': '@records',
            'total': '@total_weight',
            'estimate': mean,
            'within_variance': roadtally._mean_variance(scatter, '@total_weight', '@records')
        },
        'spreads': {'between_variance': mean},
        'steps': roadtally._rubin_steps(confidence),
        'results': {
            'total': '@total',
            'estimate': '@estimate',
            'se': '@se',
            'low': 'case when @low < 0 then 0 else @low end',
            'high': '@high',
            'df': '@df',
            'imputation_se': '@imputation_se',
            'is_reliable': roadtally._is_reliable_mean('@records', '@se')
        }
    }) }}
{% endmacro %}


{# One imputation's variance of a mean, from the sum of w^2 (y - mean)^2. With weights of 1 it is s^2 / n. #}
{% macro _mean_variance(scatter, total_weight, records) -%}
    {{ scatter }} / nullif({{ total_weight }} * {{ total_weight }}, 0) * {{ records }} / nullif({{ records }} - 1, 0)
{%- endmacro %}


{% macro _is_reliable_mean(records, se) -%}
    coalesce({{ records }} >= 30 and {{ se }} > 0, false)
{%- endmacro %}


{# Within an imputation the two groups are independent. Between imputations they are not, as one
   model drew both, so it is the differences that are pooled. It is as reliable as both shares. #}
{% macro _difference_formula(in_band, weight, condition, known, confidence) %}
    {% set formula = {'sums': {}, 'means': {}, 'spreads': {}, 'steps': [{}]} %}
    {% set sides = {'own_': condition, 'rest_': '(1 - ' ~ condition ~ ')'} %}
    {% set steps = roadtally._share_steps(confidence) %}
    {% for side, is_member in sides.items() %}
        {% do formula.sums.update(roadtally._share_sums(side, in_band ~ ' * ' ~ is_member, known ~ ' * ' ~ is_member, weight)) %}
        {% do formula.means.update(roadtally._prefixed(roadtally._share_means(), side)) %}
        {% do formula.spreads.update({side ~ 'count_between': '@' ~ side ~ 'band_weight'}) %}
        {% do formula.steps[0].update({side ~ 'imputations': '@imputations'}) %}
    {% endfor %}
    {% set gap = '@own_band_weight / nullif(@own_total_weight, 0) - @rest_band_weight / nullif(@rest_total_weight, 0)' %}
    {% do formula.means.update({'estimate': gap}) %}
    {% do formula.spreads.update({'between_variance': gap}) %}
    {% do formula.steps[0].update({'within_variance': '@own_within_variance + @rest_within_variance'}) %}
    {% set own_steps = roadtally._rubin_steps(confidence) + roadtally._p_value_steps() %}
    {% for step in steps %}
        {% set merged = dict(own_steps[loop.index0] if loop.index <= own_steps | length else {}) %}
        {% for side in sides %}{% do merged.update(roadtally._prefixed(step, side)) %}{% endfor %}
        {% do formula.steps.append(merged) %}
    {% endfor %}
    {% set is_reliable = roadtally._is_reliable_share() %}
    {{ return(dict(formula, results={
        'total': '@own_total',
        'share': '@own_estimate',
        'rest_total': '@rest_total',
        'rest_share': '@rest_estimate',
        'difference': '@estimate',
        'se': '@se',
        'low': '@low',
        'high': '@high',
        'df': '@df',
        'p_value': '@p_value',
        'imputation_se': '@imputation_se',
        'is_reliable': is_reliable | replace('@', '@own_') ~ ' and ' ~ is_reliable | replace('@', '@rest_')
    })) }}
{% endmacro %}


{# A formula on records with one column per imputation. As in alcohol_shares, a record that lacks a
   value is left out, and one with a bad value makes its group's results null. #}
{% macro _pool_formula(caller_name, formula, relation, bacs, weight, group_by, condition='true') -%}
    {%- set columns = roadtally._columns(caller_name, 'bacs', bacs, at_least=2) -%}
    {%- set groups = roadtally._groups(caller_name, group_by, formula.results) -%}
    {%- do roadtally._check_relation(caller_name, 'relation', relation) -%}
    {%- set weight = roadtally.as_double(1 if weight is none else roadtally._column(caller_name, 'weight', weight)) %}

with formula_draws as (
    select
        {{ groups.renamed }}
        position_,
        {{ roadtally.as_double(roadtally._at_position(columns)) }} as bac,
        case when {{ condition }} then 1 else 0 end as meets,
        {{ roadtally._is_invalid(columns, weight) }} as is_invalid,
        {{ weight }} as weight
    from {{ relation }}
    cross join {{ roadtally._positions(columns | length) }}
    where {{ (columns + [weight, condition]) | join(' is not null and ') }} is not null
),

formula_sums as (
    select
        {{ groups.aliases }}
        {% for name, term in formula.sums.items() -%}
        case when max(is_invalid) = 0 then {{ roadtally.as_double('sum(' ~ term ~ ')') }} end as sum_{{ name }},
        {% endfor -%}
        position_
    from formula_draws
    group by {{ groups.aliases }}position_
),

formula_moments as (
    select
        {{ groups.aliases }}
        {% for name, expression in formula.means.items() -%}
        {{ roadtally._mean_of_all(expression | replace('@', 'sum_')) }} as {{ name }},
        {% endfor -%}
        {% for name, expression in formula.spreads.items() -%}
        {{ roadtally._between_variance(expression | replace('@', 'sum_')) }} as {{ name }},
        {% endfor -%}
        count(*) as imputations
    from formula_sums
    {{ groups.group_by }}
)

select {{ groups.restored }}{{ roadtally._as_columns(formula.results) }}
from {{ roadtally._apply_steps('formula_moments', formula.steps) }}
{%- endmacro %}
