select
    'person' as input,
    'drinking' as column_name,
    'Police-reported drinking is unknown or not reported for over 90% of a year''s people. '
    || 'Without it the glom and discriminant figures are badly biased: do not quote them.' as note,
    sum(unjudged_people) as row_count,
    string_agg(concat(year, ' ', area), ', ' order by year, area) as example,
    true as is_warning
from {{ ref('int_alcohol__years') }}
where lacks_police_drinking
having count(*) > 0

union all
select
    'accident' as input,
    'state' as column_name,
    'A year lacks some of the 50 states and DC. Its figures for the area US cover only the '
    || 'states supplied, and it has no national rates per mile.' as note,
    count(*) as row_count,
    string_agg(year, ', ' order by year) as example,
    true as is_warning
from {{ ref('int_alcohol__years') }}
where area = 'US' and not is_national
having count(*) > 0
