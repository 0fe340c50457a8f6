with years as (
    select * from {{ ref('int_alcohol__years') }}
),

places as (
    select distinct
        year,
        area,
        state,
        state as states
    from {{ ref('stg_fars__crashes') }}
    union all
    select
        year,
        area,
        'all' as state,
        states
    from years
),

-- A year's doubt is each state's, and a state's is the total's too.
placed as (
    select
        year,
        area,
        places.state,
        doubts.affects,
        doubts.code,
        case
            when bool_or(doubts.state in ('all', places.states)) then doubts.label
            when count(*) > 3
                then {{ warning('in_many_states', label='doubts.label', count='count(*)') }}
            else {{ warning(
                'in_states', label='doubts.label',
                states="string_agg(doubts.state, ', ' order by doubts.state)"
            ) }}
        end as label
    from places
    inner join {{ ref('check_alcohol__doubts') }} as doubts using (year, area)
    where 'all' in (places.state, doubts.state) or places.state = doubts.state
    group by year, area, places.state, doubts.affects, doubts.code, doubts.label
    union all
    select
        year,
        area,
        'all' as state,
        'records' as affects,
        'not_national' as code,
        {{ warning('not_national') }} as label
    from years
    where area = 'US' and not is_national
),

-- A count of crashes or deaths, which takes no BAC, has the method `none`.
methods (method, affected_by) as (
    values
    ('published', ['records', 'bacs', 'published']),
    ('emulated', ['records', 'bacs', 'ours', 'forecast', 'emulated']),
    ('glom', ['records', 'bacs', 'ours', 'imputed', 'borrowed']),
    ('discriminant', ['records', 'bacs', 'ours', 'imputed']),
    ('forecast', ['records', 'bacs', 'ours', 'forecast']),
    ('none', ['records'])
)

select
    places.*,
    methods.method,
    string_agg(placed.label, '; ' order by placed.label) filter (
        list_contains(methods.affected_by, placed.affects)
    ) as warning,
    count(*) filter (placed.code = 'part_year') = 0 as is_whole_year,
    methods.method = 'glom' and count(*) filter (placed.code = 'few_tests') > 0 as has_few_tests
from places
cross join methods
left join placed using (year, area, state)
group by places.year, places.area, places.state, places.states, methods.method
