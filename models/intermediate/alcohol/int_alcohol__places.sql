with places as (
    select
        year,
        area,
        labels.state,
        method,
        method = 'none' as lacks_police_drinking,
        methods.imputations,
        methods.has_few_tests,
        marked.year_status,
        labels.states,
        labels.is_whole_year,
        labels.warning,
        -- An area's tables take the years of the setting state, or of its only one, or of all.
        coalesce(
            subject.state,
            case
                when min(labels.states) over one_area = max(labels.states) over one_area
                    then min(labels.states) over one_area
            end,
            'all'
        ) as subject_state
    from {{ ref('int_alcohol__labels') }} as labels
    inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, method)
    left join {{ ref('config_alcohol__year_status') }} as marked using (year)
    left join {{ ref('config_alcohol__subject') }} as subject using (area)
    -- Puerto Rico's file of 1989 has one crash of Pennsylvania, which is no year of that state's.
    where methods.is_preferred and (area = 'US' or labels.state in (area, 'all'))
    window one_area as (partition by area)
),

usable as (
    select
        area,
        year,
        max(year) over (partition by area) as last_year,
        -- No change joins years of different states, or takes in part of a year.
        is_whole_year and arg_max(is_whole_year, year) over (partition by area)
        and states = arg_max(states, year) over (partition by area) as is_comparable
    from places
    where state = subject_state and not lacks_police_drinking
),

-- NHTSA's ten years take in both ends: it sets 2015 against 2006.
compared as (
    select
        area,
        last_year,
        arg_min(year, (abs(year - (last_year - 9)), year))
        filter (is_comparable and year < last_year) as first_year
    from usable
    group by all
)

select
    places.* exclude (subject_state),
    coalesce(places.year in (tabled.last_year, tabled.first_year), false) as has_tables
from places
-- Beside Puerto Rico, the nation takes Puerto Rico's years.
left join compared as tabled
    on
        tabled.area
        = coalesce((select max(area) from {{ ref('config_alcohol__subject') }}), places.area)
order by all
