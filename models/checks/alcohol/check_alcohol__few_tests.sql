with classes as (
    select
        year,
        area,
        case
            when role = 'nonoccupant' then 'nonoccupants'
            when is_killed then 'killed drivers'
            else 'surviving drivers'
        end as class,
        count(*) as people,
        count(tested_bac) as tested,
        years.is_reference
    from {{ ref('int_alcohol__people') }}
    inner join {{ ref('int_alcohol__years') }} as years using (year, area)
    where is_imputed and not years.lacks_police_drinking
    group by year, area, class, years.is_reference
),

fitted as (
    select
        *,
        tested + if(is_reference, 0, sum(if(is_reference, tested, 0)) over (partition by class))
            as with_references
    from classes
)

-- Real: 8 of Virginia's 669 surviving drivers in 2021. The states of a year are fitted together, so
-- no national year comes near.
select * exclude (is_reference, with_references)
from fitted
where with_references < 50 and people - tested >= greatest(50, 4 * with_references)
