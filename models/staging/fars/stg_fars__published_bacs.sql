select
    year,
    area,
    st_case,
    veh_no,
    per_no,
    bacs
from {{ raw('fars', 'miper') }}
