-- `weighted_as` and `weighted_no` name the household or person whose weight a record follows.
select
    'household' as level,
    household_no as record_no,
    household_no,
    household_id,
    'all' as person_id,
    'household' as weighted_as,
    household_no as weighted_no,
    published_weight,
    published_weight_5day,
    published_weight_2day
from {{ ref('stg_survey__households') }}
union all
select
    'person' as level,
    person_no as record_no,
    household_no,
    household_id,
    person_id,
    'person' as weighted_as,
    person_no as weighted_no,
    published_weight,
    published_weight_5day,
    published_weight_2day
from {{ ref('stg_survey__persons') }}
union all
select
    'trip' as level,
    trip_no as record_no,
    household_no,
    household_id,
    person_id,
    'person' as weighted_as,
    person_no as weighted_no,
    published_weight,
    published_weight_5day,
    published_weight_2day
from {{ ref('stg_survey__trips') }}
