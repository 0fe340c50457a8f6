{% set records = source('raw', 'records') %}
{% set design = {'weight': 'weight', 'sample': records, 'stratum': 'stratum', 'cluster': 'household'} %}

select 'share' as figure, category, estimate, se, moe, is_reliable
from ({{ roadtally.taylor_shares(records, 'domain', **design) }}) as shares
union all
select 'difference' as figure, category, estimate, se, moe, is_reliable
from ({{ roadtally.taylor_difference(records, 'y', 'domain', 0, **design) }}) as differences
union all
select 'rate' as figure, domain as category, estimate, se, moe, is_reliable
from ({{ roadtally.taylor_rate(records, 'y', units=records, unit_weight='r1', split_by=['domain'], **design) }}) as rates
