select
    households.household_id,
    households.stratum,
    steps.selection_weight,
    steps.day_weight,
    steps.month_weight,
    steps.design_weight
from {{ ref('int_travel__design_steps') }} as steps
inner join {{ ref('stg_survey__households') }} as households using (household_no)
order by household_no
