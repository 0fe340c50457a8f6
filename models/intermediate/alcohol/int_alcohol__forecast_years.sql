with years as (
    select * from {{ ref('int_alcohol__years') }}
),

examples as (
    select distinct year from years
    where is_reference and has_published
)

select
    years.year,
    years.area,
    years.has_published as is_backtest,
    list(examples.year order by examples.year) as reference_years
from years
-- A reference year is tested on those before it, as it would have been forecast at the time.
inner join examples
    on not (years.is_reference and years.has_published) or years.year > examples.year
where not years.lacks_police_drinking
group by years.year, years.area, years.has_published
qualify
    not is_backtest
    or row_number() over (partition by years.area, is_backtest order by years.year desc) <= 5
order by all
