select
    level,
    record_no,
    profiles.profile_no,
    records.household_no,
    records.weighted_as,
    records.weighted_no
from {{ ref('int_travel__record_categories') }}
inner join {{ ref('int_travel__profiles') }} as profiles using (level, categories)
inner join {{ ref('int_travel__records') }} as records using (level, record_no)
