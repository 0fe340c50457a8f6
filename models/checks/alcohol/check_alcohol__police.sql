select
    if(has_published, 'only_nhtsas_figures', 'no_police_reports') as code,
    'person' as input,
    'drinking' as column_name,
    sum(unjudged_people) as row_count,
    string_agg(concat(year, ' ', area), ', ' order by year, area) as example,
    json_object(
        'years', string_agg(concat(year, nullif(' ' || area, ' US')), ', ' order by year, area)
    ) as details
from {{ ref('int_alcohol__years') }}
where lacks_police_drinking
group by has_published
