select
    'few_tests' as code,
    'person' as input,
    'alc_res' as column_name,
    people - tested as row_count,
    concat(year, ' ', area) as example,
    json_object('year', year, 'tested', tested, 'people', people, 'class', class) as details,
    -- Where NHTSA's imputations are there, no preferred figure is in doubt.
    case when years.has_published then 'note' end as severity
from {{ ref('check_alcohol__few_tests') }}
inner join {{ ref('int_alcohol__years') }} as years using (year, area)

union all by name
select
    'no_forecast' as code,
    'miper' as input,
    count(*) as row_count,
    cast(min(year) as varchar) as example
from {{ ref('int_alcohol__years') }}
where is_reference
having not bool_or(has_published)

union all by name
select
    'unmodelled' as code,
    'alcohol_breakdowns' as input,
    column_names as column_name,
    count(*) as row_count,
    min(breakdown) as example
from {{ ref('check_alcohol__unmodelled') }}
group by column_names
