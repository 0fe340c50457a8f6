select
    stratum,
    max(households) as households
from {{ raw('mailout', 'mailout_strata') }}
group by stratum
