select
    'computed' as method,
    level,
    days,
    record_no,
    weight
from {{ ref('int_travel__weights') }}

union all
-- A trip stands for its day's weight on every such day of the year.
select
    diaries.method,
    'trip' as level,
    diaries.days,
    trips.trip_no as record_no,
    diaries.weight * diaries.annual_days
    * if({{ var('purpose_factors') | as_bool }}, trips.purpose_factor, 1) as weight
from {{ ref('stg_survey__trips') }} as trips
inner join {{ ref('int_travel__person_days') }} as diaries using (day_no)
where diaries.method = 'computed' and diaries.annual_days is not null

union all
select
    'published' as method,
    level,
    days,
    record_no,
    weight
from {{ ref('int_travel__published_weights') }}
