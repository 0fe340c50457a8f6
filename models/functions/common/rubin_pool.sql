{%- set estimate, variance = as_number('estimate'), as_number('variance') -%}
{%- set imputations -%}
    case
        when count({{ estimate }}) < count(estimate) then error('rubin_pool needs a number as its estimate.')
        when count({{ variance }}) < count(variance) or min({{ variance }}) < 0
            then error('rubin_pool needs a variance: a number that is never negative.')
        else count(*)
    end
{%- endset -%}
{%- set moments = {
    'imputations': imputations,
    'estimate': roadtally._mean_of_all(estimate),
    'within_variance': roadtally._mean_of_all(variance),
    'between_variance': roadtally._between_variance(estimate)
} -%}
{%- set results = {} -%}
{%- for name in roadtally._rubin_results() %}{% do results.update({name: '@' ~ name}) %}{% endfor -%}
case when {{ bound_first([estimate, variance]) }} != '' then
    {{ steps_as_expression(moments, roadtally._rubin_steps(var('confidence')), results) }}
end
