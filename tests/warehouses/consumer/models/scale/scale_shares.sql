{% set bacs = ['p1', 'p2', 'p3', 'p4', 'p5', 'p6', 'p7', 'p8', 'p9', 'p10'] %}
{{ roadtally.alcohol_shares(source('raw', 'records'), bacs, low=8, weight='weight', group_by=['domain']) }}
