with published as (
    select distinct
        year,
        area
    from {{ raw('fars', 'miper') }}
),

judged as (
    select
        year,
        area,
        count(*) as people,
        count(distinct state) filter (where state != 'unknown') as states,
        count(*) filter (where police_drinking not in ('no', 'yes')) as unjudged_people
    from {{ ref('int_alcohol__people') }}
    group by all
)

select
    year,
    area,
    -- The seed has Puerto Rico too.
    area = 'US' and judged.states = (select count(*) - 1 from {{ ref('fars_states') }})
        as is_national,
    judged.unjudged_people,
    judged.unjudged_people > 0.9 * judged.people as lacks_police_drinking,
    published.year is not null as has_published,
    case when has_published then 'published' else 'glom' end as preferred_method
from judged
left join published using (year, area)
order by year, area
