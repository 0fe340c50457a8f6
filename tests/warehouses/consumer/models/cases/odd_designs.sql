{% set units = source('raw', 'odd_units') %}
{% set sample = '(select * from ' ~ units ~ ' where stratum < 9) as whole' %}
{{ roadtally.taylor_ratio(units, 'y', 'x', 'weight', sample, 'stratum', 'psu', group_by=['figure']) }}
