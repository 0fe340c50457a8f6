select
    household_id,
    stratum,
    disposition,
    mail_date
from {{ raw('survey', 'sample') }}
order by household_id
