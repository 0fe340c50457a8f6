with states as (
    select distinct
        year,
        area,
        state
    from {{ ref('stg_fars__crashes') }}
),

places as (
    select
        *,
        state as states
    from states
    union all
    select
        year,
        area,
        'all' as state,
        states
    from {{ ref('int_alcohol__years') }}
),

doubts as (
    select * from {{ ref('check_alcohol__doubts') }}
),

-- A year's doubt is each state's, and a state's is the total's too.
placed as (
    select
        year,
        area,
        places.state,
        doubts.affects,
        case
            when bool_or(doubts.state in ('all', places.states)) then doubts.label
            when count(*) > 3 then concat(doubts.label, ' in ', count(*), ' states')
            else concat(doubts.label, ' in ', string_agg(doubts.state, ', ' order by doubts.state))
        end as label
    from places
    inner join doubts using (year, area)
    where 'all' in (places.state, doubts.state) or places.state = doubts.state
    group by year, area, places.state, doubts.affects, doubts.label
    union all
    select
        year,
        area,
        'all' as state,
        'records' as affects,
        'not the whole nation' as label
    from {{ ref('int_alcohol__years') }}
    where area = 'US' and not is_national
    union all
    select
        year,
        places.area,
        places.state,
        'records' as affects,
        concat(year, ' is provisional') as label
    from places
    inner join {{ ref('config_alcohol__year_status') }} as marked using (year)
    where marked.year_status = 'provisional'
),

-- A count of crashes or deaths, which takes no BAC, has the method `none`.
methods (method, affected_by) as (
    values
    ('published', ['records', 'bacs', 'published']),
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
    not exists (
        select 1 from {{ ref('check_alcohol__months') }} as months
        where
            months.year = places.year and months.area = places.area
            and places.state in ('all', months.state)
    ) as is_whole_year
from places
cross join methods
left join placed using (year, area, state)
group by places.year, places.area, places.state, places.states, methods.method
order by all
