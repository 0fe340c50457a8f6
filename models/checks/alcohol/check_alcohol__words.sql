with gaps as (
    select
        year,
        area,
        count(*) as crashes,
        unnest(['county_fips', 'county_name', 'crash_date', 'rural_urban', 'is_speeding']) as word,
        unnest([
            count(*) filter (county_fips is null),
            count(*) filter (county_name = 'unknown'),
            count(*) filter (crash_date is null),
            count(*) filter (rural_urban = 'unknown'),
            count(*) filter (is_speeding is null)
        ]) as unknowns
    from {{ ref('alcohol_crashes') }}
    group by year, area
)

select
    if(unknowns = crashes, 'year_lacks_column', 'crash_lacks_column') as code,
    'accident' as input,
    word as column_name,
    sum(unknowns) as row_count,
    string_agg(concat(year, ' ', area), ', ' order by year, area) as example
from gaps
where unknowns > 0
group by word, unknowns = crashes
union all
select
    'measure_lacks_column' as code,
    'safety_measures' as input,
    measure as column_name,
    count(*) as row_count,
    string_agg(
        concat(year, ' ', if(state = 'all', area, state)), ', '
        order by year, area, state
    ) as example
from (
    select * from {{ ref('int_alcohol__measure_years') }}
    qualify
        lacks_column
        and (state = 'all') = bool_and(lacks_column) over (partition by year, area, measure)
)
group by measure
