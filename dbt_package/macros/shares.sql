{# The share of records in a BAC band, pooled over imputations. #}

{# From records with one column per imputation, as in NHTSA's MIPER. A record that lacks one of
   its BACs, or its weight, is left out of the total. A value that is no BAC, or a negative weight,
   makes its group's results null: portable SQL cannot raise an error. Records with the same `cluster`
   columns, such as those killed in one crash, share their BACs and vary as one. #}
{% macro alcohol_shares(relation, bacs, low, high=none, weight=none, group_by=[], confidence=0.95, cluster=[]) -%}
    {%- set columns = roadtally._columns('alcohol_shares', 'bacs', bacs, at_least=2) -%}
    {%- set groups = roadtally._groups('alcohol_shares', group_by, roadtally._share_results()) -%}
    {%- do roadtally._check_band('alcohol_shares', low, high) -%}
    {%- do roadtally._check_confidence('alcohol_shares', confidence) -%}
    {%- do roadtally._check_relation('alcohol_shares', 'relation', relation) -%}
    {%- set weight = roadtally.as_double(1 if weight is none else roadtally._column('alcohol_shares', 'weight', weight)) -%}
    {%- set clusters = roadtally._columns('alcohol_shares', 'cluster', cluster) -%}
    {%- set counts, squares = [], [] %}

with share_records as (
    select
        {{ groups.renamed }}
        {% for column in columns -%}
        {{ roadtally._in_band(column, low, high) }} as in_band_{{ loop.index }},
        {% endfor -%}
        {{ roadtally._is_invalid(columns, weight) }} as is_invalid,
        {{ 'sum(' ~ weight ~ ')' if clusters else weight }} as weight
    from {{ relation }}
    where {{ (columns + [weight]) | join(' is not null and ') }} is not null
    {% if clusters -%}
    group by {{ (range(1, group_by | length + columns | length + 2) | list + clusters) | join(', ') }}
    {%- endif %}
),

share_sums as (
    select
        {{ groups.aliases }}
        {% for column in columns -%}
        {%- do counts.append('count_' ~ loop.index) -%}
        {%- do squares.append('squares_' ~ loop.index) -%}
        sum(weight * in_band_{{ loop.index }}) as {{ counts[-1] }},
        sum(weight * weight * in_band_{{ loop.index }}) as {{ squares[-1] }},
        {% endfor -%}
        max(is_invalid) as has_invalid,
        sum(weight) as total,
        sum(weight * weight) as total_squares
    from share_records
    {{ groups.group_by }}
),

share_imputations as (
    select
        {{ groups.aliases }}
        case when has_invalid = 0 then total end as total_weight,
        total_squares,
        case when has_invalid = 0 then {{ roadtally._at_position(counts) }} end as band_weight,
        {{ roadtally._at_position(squares) }} as band_squares
    from share_sums
    cross join {{ roadtally._positions(columns | length) }}
)

select {{ groups.restored }}{{ roadtally._share_results() | join(', ') }}
from ({{ roadtally._pool_shares('share_imputations', groups.names, confidence) }}) as pooled
{%- endmacro %}


{# From one row per group and imputation, with the sums of the weights and of their squares:
   total_weight and total_squares over all records, band_weight and band_squares in the band. #}
{% macro _pool_shares(relation, group_by, confidence) -%}
    {%- set groups = roadtally._groups('alcohol_shares', group_by, roadtally._share_results()) %}

with pooled_rows as (
    select
        {{ groups.renamed }}
        {% for name in ['total_weight', 'total_squares', 'band_weight', 'band_squares'] -%}
        {{ roadtally.as_double(name) }} as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ relation }}
),

pooled_moments as (
    select
        {{ groups.aliases }}
        count(*) as imputations,
        max(total_weight) as total,
        max(total_squares) as total_squares,
        avg(band_weight) as count,
        {{ roadtally._between_variance('band_weight') }} as count_between,
        avg(band_squares) as count_within,
        avg({{ roadtally._share_variance('band_weight', 'band_squares', 'total_weight', 'total_squares') }}) as within_variance
    from pooled_rows
    {{ groups.group_by }}
)

select {{ groups.restored }}{{ roadtally._as_columns(roadtally._share_results()) }}
from {{ roadtally._apply_steps('pooled_moments', roadtally._share_steps(confidence) + roadtally._count_steps(confidence)) }}
{%- endmacro %}


{# One imputation's variance, sum of w^2 (y - Q)^2 / (sum of w)^2. With weights of 1 it is NHTSA's
   Q (1 - Q) / n; with deaths as weights it allows for those in one crash sharing a BAC. #}
{% macro _share_variance(band_weight, band_squares, total_weight, total_squares) -%}
    ({{ band_squares }} * power({{ total_weight }} - {{ band_weight }}, 2)
        + greatest({{ total_squares }} - {{ band_squares }}, 0) * power({{ band_weight }}, 2))
    / nullif(power({{ total_weight }}, 4), 0)
{%- endmacro %}


{% macro _share_steps(confidence) %}
    {{ return(
        [{
            'estimate': '@count / nullif(@total, 0)',
            'between_variance': '@count_between / nullif(@total * @total, 0)'
        }]
        + roadtally._rubin_steps(confidence)
        + [{'effective_size': roadtally._effective_size('@total * @total / nullif(@total_squares, 0)')}]
        + roadtally._wilson_steps()
    ) }}
{% endmacro %}


{# After _share_steps. A count's variance within one imputation is the sum of w^2 y (count_within),
   and Rubin's rules add the rest. A count of 0 has no error to go by, so it takes Wilson's limit.
   No count can be above a total that is exact. #}
{% macro _count_steps(confidence, is_total_exact=true) %}
    {% set imputed = '(@count_between + @count_between / @imputations)' %}
    {{ return([
        {
            'count_se': 'sqrt(@count_within + ' ~ imputed ~ ')',
            'count_df': 'case when @count_between = 0 then ' ~ roadtally.as_double("'Infinity'")
                ~ ' else (@imputations - 1) * power(1 + @count_within / ' ~ imputed ~ ', 2) end'
        },
        {'count_margin': roadtally.t_quantile('@count_df', confidence) ~ ' * @count_se'},
        {
            'count_low': 'case when @count < @count_margin then 0 else @count - @count_margin end',
            'count_high': 'case when @count = 0 then @total * @wilson_high '
                ~ ('when @count + @count_margin > @total then @total ' if is_total_exact else '')
                ~ 'else @count + @count_margin end'
        }
    ]) }}
{% endmacro %}


{% macro _share_results() %}
    {{ return({
        'total': '@total',
        'count': '@count',
        'share': '@estimate',
        'se': '@se',
        'low': roadtally._within_0_and_1('@low'),
        'high': roadtally._within_0_and_1('@high'),
        'df': '@df',
        'count_se': '@count_se',
        'imputation_se': '@imputation_se',
        'imputation_low': roadtally._within_0_and_1('@imputation_low'),
        'imputation_high': roadtally._within_0_and_1('@imputation_high'),
        'missing_information': '@missing_information',
        'monte_carlo_se': '@monte_carlo_se',
        'wilson_low': '@wilson_low',
        'wilson_high': '@wilson_high',
        'is_reliable': roadtally._is_reliable_share(),
        'count_low': '@count_low',
        'count_high': '@count_high'
    }) }}
{% endmacro %}


{# Not greatest and least: they turn a null into a limit. #}
{% macro _within_0_and_1(value) -%}
    case when {{ value }} < 0 then 0 when {{ value }} > 1 then 1 else {{ value }} end
{%- endmacro %}


{# The simple random sample that would give a share this error. #}
{% macro _effective_size(without_error) -%}
    case when @se > 0 then @estimate * (1 - @estimate) / (@se * @se) else {{ without_error }} end
{%- endmacro %}


{# Wilson's (1927) limits, from estimate, effective_size and critical. #}
{% macro _wilson_steps() %}
    {% set spread = 'sqrt(@pull * (abs(@estimate * (1 - @estimate)) + @pull / 4))' %}
    {{ return([
        {'pull': '@critical * @critical / nullif(@effective_size, 0)'},
        {
            'wilson_low': 'case when @estimate = 0 then 0 else (@estimate + @pull / 2 - ' ~ spread ~ ') / (1 + @pull) end',
            'wilson_high': 'case when @estimate = 1 then 1 else (@estimate + @pull / 2 + ' ~ spread ~ ') / (1 + @pull) end'
        }
    ]) }}
{% endmacro %}


{# Thin: an effective size under 30, Wilson limits more than 30 points apart, or an interval of no width.
   Unsteady: the imputations alone give an error of over 3 points, and most of the variance. #}
{% macro _is_reliable_share() -%}
    coalesce(@se > 0 and @effective_size >= 29.999999 and @wilson_high - @wilson_low <= 0.3
        and (@imputation_se <= 0.03 or 2 * @imputation_se * @imputation_se <= @se * @se), false)
{%- endmacro %}
