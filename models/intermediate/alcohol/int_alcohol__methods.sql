with testing as (
    select
        year,
        area,
        if(grouping(people.state) = 1, 'all', people.state) as state,
        count(*) as killed_drivers,
        count(people.tested_bac) / count(*) as tested_share
    from {{ ref('int_alcohol__people') }} as people
    where people.role = 'driver' and people.is_killed
    group by year, area, rollup(people.state)
),

ranked as (
    select
        labels.*,
        marked.year_status,
        years.is_national,
        testing.killed_drivers,
        testing.tested_share,
        method = 'none' as lacks_police_drinking,
        coalesce(methods.is_imputed, false) as is_imputed,
        methods.series,
        case
            when methods.is_imputed
                then coalesce(methods.imputations, {{ var('imputations') | int }})
        end as imputations,
        case
            when method = 'published' then years.has_published
            when method = 'emulated' then years.is_emulated
            when method = 'none' then years.lacks_police_drinking and not years.has_published
            else methods.method is not null and not years.lacks_police_drinking
        end as is_available,
        case when is_available then methods.preference end as preference
    from {{ ref('int_alcohol__labels') }} as labels
    inner join {{ ref('int_alcohol__years') }} as years using (year, area)
    left join testing using (year, area, state)
    left join {{ ref('config_alcohol__year_status') }} as marked using (year)
    left join (
        select * from {{ ref('methods') }}
        where product = 'alcohol'
    ) as methods using (method)
),

preferred as (
    select
        *,
        {{ is_preferred('year, area') }} as is_preferred,
        -- Puerto Rico's file of 1989 has one crash of Pennsylvania. That is no state's year.
        is_preferred and (area = 'US' or state in (area, 'all')) as is_headline
    from ranked
),

-- An area's tables take the years of the setting state, or of its only one, or of all.
subjects as (
    select
        area,
        coalesce(
            max(subject.state), case when min(states) = max(states) then min(states) end, 'all'
        ) as state
    from preferred
    left join {{ ref('config_alcohol__subject') }} as subject using (area)
    where is_headline
    group by area
),

usable as (
    select
        area,
        year,
        max(year) over (partition by area) as last_year,
        -- No change joins years of different states, or takes in part of a year.
        is_whole_year and arg_max(is_whole_year, year) over (partition by area)
        and states = arg_max(states, year) over (partition by area) as is_comparable
    from preferred
    semi join subjects using (area, state)
    where is_headline and not lacks_police_drinking
),

-- NHTSA's ten years take in both ends: it sets 2015 against 2006.
tabled as (
    select
        area,
        last_year,
        arg_min(year, (abs(year - (last_year - 9)), year))
        filter (is_comparable and year < last_year) as first_year
    from usable
    group by all
),

labeled as (
    select
        preferred.*,
        preferred.is_headline
        and coalesce(preferred.year in (tabled.last_year, tabled.first_year), false) as has_tables,
        -- A record may be summed with those of any other state.
        nullif(concat_ws(
            '; ', preferred.warning,
            case
                when
                    preferred.area = 'US' and not preferred.is_national and preferred.state != 'all'
                    then {{ warning('not_national') }}
            end
        ), '') as record_warning
    from preferred
    -- Beside Puerto Rico, the nation takes Puerto Rico's years.
    left join tabled
        on
            tabled.area
            = coalesce((select max(area) from {{ ref('config_alcohol__subject') }}), preferred.area)
),

compared as (
    select
        area,
        state,
        {{ testing_differs() }} as tables_warning
    from labeled
    where has_tables
    group by area, state
)

select * from labeled
left join compared using (area, state)
order by year, area, state, method
