-- Everyone has one BAC per imputation, from 0 to 94, and a test result is never changed.
select
    year,
    area,
    st_case,
    veh_no,
    per_no
from {{ ref('int_alcohol__covariates') }} as people
full join {{ ref('int_alcohol__imputations') }} as imputed using (year, area, st_case, veh_no, per_no)
where (
    people.role is not null
    and list_count(imputed.bacs) = {{ var('imputations') }}
    and list_min(imputed.bacs) >= coalesce(people.tested_bac, 0)
    and list_max(imputed.bacs) <= coalesce(people.tested_bac, 94)
) is not true
