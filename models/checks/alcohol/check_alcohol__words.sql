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
    from {{ ref('int_alcohol__crash_words') }}
    group by year, area
)

select
    'accident' as input,
    word as column_name,
    if(
        unknowns = crashes,
        'A year''s files lack what this column is made from, so it is unknown there.',
        'A crash''s codes leave this column unknown.'
    ) as note,
    cast(sum(unknowns) as bigint) as row_count,
    string_agg(concat(year, ' ', area), ', ' order by year, area) as example,
    false as is_warning,
    case when unknowns = crashes then concat(word, ' is unknown in ', example) end as label
from gaps
where unknowns > 0
group by word, unknowns = crashes
