{# The package's estimators under this build's settings. The marts and the SQL functions share them. #}

{% macro survey_taylor(relation, statistics, group_by, sample, cluster, weight='weight') -%}
    {{ roadtally._taylor(
        'taylor_total', relation, statistics, weight, sample, 'variance_stratum', cluster, group_by,
        var('confidence'), var('lone_cluster'), 'stratum_households' if var('finite_population') else none
    ) }}
{%- endmacro %}


{# An aggregate over bootstrap replicates. What is left of a total that raking fixed is the
   raking's tolerance, not an error. #}
{% macro bootstrap_se(replicate_estimate, estimate) -%}
    {%- set se = '(' ~ roadtally._replicate_se(replicate_estimate, estimate, 1) ~ ' / sqrt(count(*)))' -%}
    case when {{ se }} <= 1e-8 * abs(any_value({{ estimate }})) then 0 else {{ se }} end
{%- endmacro %}
