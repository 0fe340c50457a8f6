with findings as (
    select * from {{ ref('check_travel__days') }}
    union all by name
    select * from {{ ref('check_travel__completeness') }}
    union all by name
    select * from {{ ref('check_travel__settings') }}
    union all by name
    select * from {{ ref('check_travel__trimming') }}
    union all by name
    select * from {{ ref('check_travel__targets') }}
    union all by name
    select * from {{ ref('check_travel__answers') }}
    union all by name
    select * from {{ ref('check_travel__calendar') }}
    union all by name
    select * from {{ ref('check_travel__weights') }}
    union all by name
    select * from {{ ref('check_travel__public_files') }}
    union all by name
    select * from {{ ref('check_travel__public_disclosure') }}
),

in_words as (
    {{ worded('findings', var('accept')) }}
)

select -- noqa: AM07
    *,
    case when input = 'legs' then column_name end as only_column,
    case when input = 'legs' or (input, column_name) = ('trips', 'where') then 'trip' end
        as from_level,
    case
        when input = 'legs' then {{ warning('of_main_leg', column_name='column_name') }}
        when not is_warning then null
        when (input, column_name) = ('trips', 'where') then {{ warning('trips_left_out') }}
        when input = 'survey' and column_name in ('households', 'persons', 'trips', 'targets')
            then {{ warning('unused_table', table='column_name') }}
        when input = 'survey' then null
        when input = 'target_tables' then {{ warning('areas_left_out') }}
        else {{ warning('reading') }}
    end as label
from {{ raw('survey', 'survey_notes') }}
union all by name
select * from {{ ref('check_travel__facts') }}
union all by name
select * from {{ ref('check_travel__ready') }}
union all by name
select * from ({{ unless_stopped('in_words') }})
