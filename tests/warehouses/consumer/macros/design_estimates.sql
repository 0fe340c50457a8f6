{# The estimates of every design that the var `designs` lists under a rule. #}
{% macro design_estimates(rule) %}
    {% set all_records, all_samples = source('raw', 'design_records'), source('raw', 'design_samples') %}
    {% for design, statistic in var('designs', {}).get(rule, []) %}
        {% set records = '(select * from ' ~ all_records
            ~ " where design = '" ~ design ~ "' and statistic = '" ~ statistic ~ "') as records" %}
        {% set sample = '(select * from ' ~ all_samples ~ " where design = '" ~ design ~ "') as whole" %}
        {% set values = ['y', 'x'] if statistic == 'ratio' else ['y'] %}
        select * from ({{ roadtally['taylor_' ~ statistic](
            records, *values, weight='weight', sample=sample, stratum='stratum', cluster='psu',
            group_by=['figure'], **kwargs
        ) }}) as estimates
        {{ 'union all' if not loop.last }}
    {% endfor %}
{% endmacro %}
