select
    stratum,
    month,
    mail_day,
    travel_day,
    yield
from {{ raw('mailout', 'yields') }}
