with unreported as (
    select
        'person' as input,
        'drinking' as column_name,
        has_published,
        concat(
            'In ', string_agg(concat(year, nullif(' ' || area, ' US')), ', ' order by year, area),
            ', the police''s report of drinking (DRINKING) is unknown for over 90% of people. ',
            'Without it an imputation is badly biased, so Roadtally makes none.'
        ) as fault,
        sum(unjudged_people) as row_count,
        string_agg(concat(year, ' ', area), ', ' order by year, area) as example
    from {{ ref('int_alcohol__years') }}
    where lacks_police_drinking
    group by has_published
),

without_bacs as (
    select
        * exclude (has_published),
        'Add NHTSA''s imputations (miper), or give DRINKING as NHTSA codes it.' as remedy,
        'no_police_reports' as accept_as
    from unreported
    where not has_published
)

select
    input,
    column_name,
    fault || ' The figures are NHTSA''s.' as note,
    row_count,
    example,
    false as is_warning
from unreported
where has_published

union all by name
select * from ({{ warn_or_stop('without_bacs', var('accept')) }})

union all by name
select
    'accident' as input,
    'state' as column_name,
    'A year lacks some of the 50 states and DC. Its figures for the area US cover only the '
    || 'states supplied, and it has no national rates per mile.' as note,
    count(*) as row_count,
    string_agg(concat(year, ' has ', states), '; ' order by year) as example,
    true as is_warning
from {{ ref('int_alcohol__years') }}
where area = 'US' and not is_national
having count(*) > 0

union all by name
select
    'accident' as input,
    'state' as column_name,
    'The years do not all have the same states. No change or average of the total joins years '
    || 'that differ; each state keeps its own.' as note,
    count(distinct states) as row_count,
    string_agg(year, ', ' order by year) as example,
    true as is_warning
from {{ ref('int_alcohol__years') }}
group by area
having count(distinct states) > 1

union all by name
select
    'miper' as input,
    'all' as column_name,
    concat(
        'NHTSA''s imputations were supplied for some years, but not for ',
        string_agg(concat(year, nullif(concat(' ', area), ' US')), ', ' order by year, area),
        '. The preferred figures change method there, which alone can move them: compare years '
        || 'with alcohol_changes, which keeps to one method, or add miper.'
    ) as note,
    count(*) as row_count,
    cast(min(year) as varchar) as example,
    true as is_warning
from {{ ref('int_alcohol__years') }}
where changes_method
having count(*) > 0

union all by name
select
    'accident' as input,
    'month' as column_name,
    concat(
        'In ', year, ', ', if(count(*) > 3, count(*) || ' states have', concat(
            string_agg(state, ', ' order by state), if(count(*) > 1, ' have', ' has')
        )), ' few or no crashes in MONTH ',
        array_to_string(list_sort(list_distinct(flatten(list(months)))), ', '),
        '. The figures are of part of a year, and have no rate per mile, change or average. '
        || 'For those, give all twelve months.'
    ) as note,
    count(*) as row_count,
    concat(min(state), ' ', year) as example,
    true as is_warning
from {{ ref('check_alcohol__months') }}
group by year, area

union all by name
select
    'person' as input,
    'per_no' as column_name,
    'The accident table counts people (PERSONS) whom the person table lacks. Passengers who '
    || 'survived are in no figure.' as note,
    sum(stated_people - people) as row_count,
    min(concat(state, ' ', year)) as example,
    false as is_warning
from {{ ref('check_alcohol__tallies') }}
where stated_people > people
having count(*) > 0
