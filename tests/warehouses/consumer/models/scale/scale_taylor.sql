{% set records = source('raw', 'records') %}
{{ roadtally.taylor_ratio(records, 'y', 'x', 'weight', records, 'stratum', 'household', group_by=['domain']) }}
