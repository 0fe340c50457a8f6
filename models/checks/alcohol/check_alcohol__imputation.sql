select
    'few_tests' as code,
    'person' as input,
    'alc_res' as column_name,
    people - tested as row_count,
    concat(year, ' ', area) as example,
    json_object('year', year, 'tested', tested, 'people', people, 'class', class) as details,
    -- In NHTSA's series, no preferred figure rests on the tests.
    case when years.has_published or years.is_emulated then 'note' end as severity
from {{ ref('check_alcohol__few_tests') }}
inner join {{ ref('int_alcohol__years') }} as years using (year, area)

union all by name
select
    'no_forecast' as code,
    'miper' as input,
    count(*) filter (is_reference) as row_count,
    cast(min(year) filter (is_reference) as varchar) as example
from {{ ref('int_alcohol__years') }}
having not bool_or(is_emulated or (is_reference and has_published))

union all by name
select
    'unmodelled' as code,
    'alcohol_breakdowns' as input,
    column_names as column_name,
    count(*) as row_count,
    min(breakdown) as example
from {{ ref('check_alcohol__unmodelled') }}
group by column_names
