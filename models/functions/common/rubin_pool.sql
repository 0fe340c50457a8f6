{%- set estimate, variance = 'cast(estimate as double)', 'cast(variance as double)' -%}
{%- set moments = {
    'imputations': 'case when min(' ~ variance ~ ") < 0 then error('rubin_pool needs a variance, which is never negative.') else count(*) end",
    'estimate': roadtally._mean_of_all(estimate),
    'within_variance': roadtally._mean_of_all(variance),
    'between_variance': roadtally._between_variance(estimate)
} -%}
{%- set results = {} -%}
{%- for name in roadtally._rubin_results() %}{% do results.update({name: '@' ~ name}) %}{% endfor -%}
{#- As in imputed_aggregate, the subquery raises an argument's binding error at once. -#}
case when typeof((select row(any_value({{ estimate }}), any_value({{ variance }})))) != '' then
    {{ steps_as_expression(moments, roadtally._rubin_steps(var('confidence')), results) }}
end
