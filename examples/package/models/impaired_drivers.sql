select year, sex, unnest({{ ref('alcohol_share') }}(preferred_bacs, 8))
from {{ ref('alcohol_people') }}
where role = 'driver' and area = 'US'
group by year, sex
