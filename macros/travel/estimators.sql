{# The package's estimators under this build's settings. The marts and the SQL functions share them. #}

{% macro survey_taylor(relation, statistics, group_by, sample, cluster, weight='weight', more=[]) -%}
    {{ roadtally._taylor(
        'taylor_total', relation, statistics, weight, sample, 'variance_stratum', cluster, group_by,
        var('confidence'), var('lone_cluster'), 'stratum_households' if var('finite_population') else none, more
    ) }}
{%- endmacro %}


{# An aggregate over replicates, joined to their Taylor estimate. Where `scale` is null they are a
   bootstrap's. What is left of a total that raking fixed is the raking's tolerance, not an error.
   A single household that has no Taylor error has none from replicates either. #}
{% macro replicate_se(replicate_estimate, estimate, scale='null') -%}
    {%- set root = roadtally._replicate_se(replicate_estimate, estimate, 1) -%}
    {%- set se = 'coalesce(' ~ root ~ ' * sqrt(' ~ scale ~ '), ' ~ root ~ ' / sqrt(count(*)))' -%}
    case
        when any_value(clusters <= 1 and se is null) then null
        when {{ se }} <= 1e-8 * abs(any_value({{ estimate }})) then 0
        else {{ se }}
    end
{%- endmacro %}


{# The degrees of freedom of that error, an aggregate too: one less than the replicates. Roadtally's
   bootstrap cannot have more than the design that it draws from. #}
{% macro replicate_df(is_own) -%}
    least(count(*) - 1, any_value(case when {{ is_own }} then df end))
{%- endmacro %}


{# Whether the interval is that of the replicates, for a figure that has any. #}
{% macro quotes_replicates(is_own) -%}
    {{ {'taylor': 'false', 'replicates': 'true'}.get(var('intervals', none), 'not ' ~ is_own) }}
{%- endmacro %}


{# An interval's limits. No count is under 0, and no share over 1. #}
{% macro survey_limits(estimate, margin, is_positive, is_share) -%}
    case when {{ is_positive }} and {{ margin }} > {{ estimate }} then 0 else {{ estimate }} - {{ margin }} end as low,
    case when {{ is_share }} and {{ estimate }} + {{ margin }} > 1 then greatest({{ estimate }}, 1) else {{ estimate }} + {{ margin }} end as high
{%- endmacro %}


{# The warning on a figure whose weights lack the replicates that the survey's other weights came with. #}
{% macro lacks_supplied_replicates(is_lacking) -%}
    case when {{ var('replicate_scale', none) is not none and var('intervals', none) != 'taylor' }} and {{ is_lacking }}
        then {{ warning('replicates_not_supplied') }} end
{%- endmacro %}
