select
    tables.table_no,
    tables.is_mean,
    memberships.group_nos[tables.breakdown_no] as group_no,
    weighted.method,
    weighted.days,
    household_no,
    households.variance_stratum,
    weighted.weighted_as,
    weighted.weighted_no,
    weighted.weight,
    weighted.value
from {{ ref('int_travel__weighted_values') }} as weighted
inner join {{ ref('int_travel__memberships') }} as memberships using (level, record_no)
inner join {{ ref('stg_survey__households') }} as households using (household_no)
inner join {{ ref('int_travel__tables') }} as tables using (measure_no)
