select
    measure_no,
    weights.method,
    weights.days,
    level,
    record_no,
    records.household_no,
    records.weighted_as,
    records.weighted_no,
    weights.weight,
    measured.value
from {{ ref('int_travel__measure_values') }} as measured
inner join {{ ref('int_travel__measures') }} as measures using (measure_no)
inner join {{ ref('int_travel__records') }} as records using (level, record_no)
inner join {{ ref('int_travel__final_weights') }} as weights using (level, record_no)
where measures.fault is null and measures.per is distinct from 'person_day'

union all
-- A day has its person's categories.
select
    measure_no,
    method,
    days,
    'person' as level,
    person_no as record_no,
    household_no,
    'person' as weighted_as,
    person_no as weighted_no,
    weight,
    value
from {{ ref('int_travel__daily_values') }}
