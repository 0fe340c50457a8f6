{# Rubin's rules (Rubin 1987, section 3.3; DOT HS 809 403, appendix B). #}

{# Pools a relation that has one row per group and imputation. With `complete_df`, the column of the
   degrees of freedom without missing data, df is Barnard and Rubin's (1999). #}
{% macro rubin_pool(relation, estimate, variance, group_by=[], confidence=0.95, complete_df=none, p_value=false) -%}
    {%- set results = roadtally._rubin_results() + (['p_value'] if p_value else []) -%}
    {%- set groups = roadtally._groups('rubin_pool', group_by, results) -%}
    {%- do roadtally._check_confidence('rubin_pool', confidence) -%}
    {%- do roadtally._check_relation('rubin_pool', 'relation', relation) -%}
    {%- do roadtally._require(p_value is boolean, 'rubin_pool', 'p_value', p_value, 'true or false') -%}
    {%- set steps = roadtally._rubin_steps(confidence, complete_df is not none) -%}
    {%- do steps.extend(roadtally._p_value_steps() if p_value else []) %}

with rubin_rows as (
    select
        {{ groups.renamed }}
        {% if complete_df is not none -%}
        {{ roadtally.as_double(roadtally._column('rubin_pool', 'complete_df', complete_df)) }} as complete_df,
        {%- endif %}
        {{ roadtally.as_double(roadtally._column('rubin_pool', 'estimate', estimate)) }} as one_estimate,
        {{ roadtally.as_double(roadtally._column('rubin_pool', 'variance', variance)) }} as one_variance
    from {{ relation }}
),

rubin_moments as (
    select
        {{ groups.aliases }}
        {{ 'min(complete_df) as complete_df,' if complete_df is not none }}
        count(*) as imputations,
        {{ roadtally._mean_of_all('one_estimate') }} as estimate,
        {{ roadtally._mean_of_all('one_variance') }} as within_variance,
        {{ roadtally._between_variance('one_estimate') }} as between_variance
    from rubin_rows
    {{ groups.group_by }}
)

select {{ groups.restored }}{{ results | join(', ') }}
from {{ roadtally._apply_steps('rubin_moments', steps) }}
{%- endmacro %}


{% macro _rubin_results() %}
    {{ return([
        'imputations', 'estimate', 'within_variance', 'between_variance', 'se', 'df', 'low', 'high',
        'imputation_se', 'imputation_low', 'imputation_high', 'missing_information', 'monte_carlo_se'
    ]) }}
{% endmacro %}


{# An aggregate over imputations. One without a value makes it null: the others are no random subset. #}
{% macro _mean_of_all(value) -%}
    case when count({{ value }}) = count(*) then avg({{ value }}) end
{%- endmacro %}


{% macro _p_value_steps() %}
    {{ return([{'t_statistic': '@estimate / nullif(@se, 0)'}, {'p_value': roadtally._t_tail('@t_statistic', '@df')}]) }}
{% endmacro %}


{# An aggregate over imputations. PostgreSQL's var_samp of equal values can be a little over 0. #}
{% macro _between_variance(estimate) -%}
    case
        when count({{ estimate }}) < count(*) or count(*) < 2 then null
        when min({{ estimate }}) = max({{ estimate }}) then 0
        else var_samp({{ estimate }})
    end
{%- endmacro %}


{# From imputations, estimate, within_variance and between_variance to everything else. #}
{% macro _rubin_steps(confidence, has_complete_df=false) %}
    {% set infinity = roadtally.as_double("'Infinity'") %}
    {% set large_sample_df = '(@imputations - 1) / (@missing_part * @missing_part)' %}
    {% set observed_df = '(1 - 2 / (@complete_df + 3)) * @complete_df * (1 - @missing_part)' %}
    {{ return([
        {'imputation_variance': '@between_variance + @between_variance / @imputations'},
        {
            'se': 'sqrt(@within_variance + @imputation_variance)',
            'imputation_se': 'sqrt(@imputation_variance)',
            'monte_carlo_se': 'sqrt(@between_variance / @imputations)',
            'missing_part': 'case when @imputation_variance = 0 then 0'
                ~ ' else @imputation_variance / (@within_variance + @imputation_variance) end',
            'imputation_df': '@imputations - 1'
        },
        {
            'df': 'case'
                ~ (
                    ' when @missing_part = 0 then ' ~ observed_df
                    ~ ' when @within_variance > 0 then 1 / (1 / (' ~ large_sample_df ~ ') + 1 / nullif(' ~ observed_df ~ ', 0))'
                    if has_complete_df else ' when @missing_part = 0 then ' ~ infinity
                )
                ~ ' else ' ~ large_sample_df ~ ' end'
        },
        {
            'critical': roadtally.t_quantile('@df', confidence),
            'imputation_critical': roadtally.t_quantile('@imputation_df', confidence),
            'missing_information': '@missing_part + (1 - @missing_part) * 2 / (@df + 3)'
        },
        {
            'low': '@estimate - @critical * @se',
            'high': '@estimate + @critical * @se',
            'imputation_low': '@estimate - @imputation_critical * @imputation_se',
            'imputation_high': '@estimate + @imputation_critical * @imputation_se'
        }
    ]) }}
{% endmacro %}
