select
    model,
    years_since,
    estimate,
    low,
    high,
    treated_states as states,
    family,
    method,
    warning
from {{ ref('alcohol_regressions') }}
where years_since is not null and is_preferred
order by model, years_since
