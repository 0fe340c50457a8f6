with official as (
    select
        county_fips,
        county_name
    from {{ ref('fars_counties') }}
    where current_fips is null
),

-- Any other code, as in Puerto Rico, has the name that FARS gives it.
named as (
    select * from {{ raw('fars', 'accident') }}
    -- An input need not have this column.
    union all by name
    select '' as countyname where false
),

given as (
    select distinct
        year,
        crashes.county_fips,
        cast(named.countyname as varchar) as label
    from named
    inner join {{ ref('stg_fars__crashes') }} as crashes using (year, area, st_case)
    where crashes.county_fips is not null and named.countyname is not null
),

labels as (
    -- FARS writes the code after the name, and a backtick for an apostrophe.
    select * replace (replace(trim(regexp_replace(label, '\(\d+\)\s*$', '')), '`', '''') as label)
    from given
),

latest as (
    select
        county_fips,
        regexp_extract_all(lower(arg_max(label, (year, label))), '''s\b|\pL+|\PL') as words
    from labels
    anti join official using (county_fips)
    where regexp_matches(label, '\pL')
    group by county_fips
)

select * from official
union all
select
    county_fips,
    array_to_string(list_transform(words, lambda word: upper(word[1]) || word[2:]), '')
        as county_name
from latest
