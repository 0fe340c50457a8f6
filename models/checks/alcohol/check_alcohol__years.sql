select
    'not_national' as code,
    'accident' as input,
    'state' as column_name,
    count(*) as row_count,
    string_agg({{ warning('year_has_states', year='year', states='states') }}, '; ' order by year)
        as example
from {{ ref('int_alcohol__years') }}
where area = 'US' and not is_national

union all by name
select
    'other_states' as code,
    'accident' as input,
    'state' as column_name,
    count(distinct states) as row_count,
    string_agg(year, ', ' order by year) as example
from {{ ref('int_alcohol__years') }}
group by area
having count(distinct states) > 1

union all by name
select
    if(is_emulated, 'emulated', 'method_changes') as code,
    'miper' as input,
    count(*) as row_count,
    cast(min(year) as varchar) as example,
    json_object(
        'years', string_agg(concat(year, nullif(' ' || area, ' US')), ', ' order by year, area)
    ) as details
from {{ ref('int_alcohol__years') }}
where is_emulated or changes_method
group by is_emulated

union all by name
select
    'part_year' as code,
    'accident' as input,
    'month' as column_name,
    count(*) as row_count,
    concat(min(state), ' ', year) as example,
    json_object(
        'year', year,
        'states_have', case
            when count(*) = 1 then {{ warning('one_state_has', state='min(state)') }}
            when count(*) > 3 then {{ warning('many_states_have', count='count(*)') }}
            else {{ warning('states_have', states="string_agg(state, ', ' order by state)") }}
        end,
        'months', array_to_string(list_sort(list_distinct(flatten(list(months)))), ', ')
    ) as details
from {{ ref('check_alcohol__months') }}
group by year, area

union all by name
select
    'absent_people' as code,
    'person' as input,
    'per_no' as column_name,
    sum(stated_people - people) as row_count,
    min(concat(state, ' ', year)) as example
from {{ ref('check_alcohol__tallies') }}
where stated_people > people
having count(*) > 0
