select
    vehicles._row as vehicle_no,
    households.household_no,
    household_id,
    vehicles.vehicle_id
from {{ raw('survey', 'vehicles') }} as vehicles
inner join {{ ref('stg_survey__households') }} as households using (household_id)
order by vehicle_no
