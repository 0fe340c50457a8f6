with published as (
    select distinct
        year,
        area
    from {{ ref('stg_fars__published_bacs') }}
),

judged as (
    select
        year,
        area,
        count(*) as people,
        count(distinct state) filter (where state != 'unknown') as states,
        count(*) filter (where police_drinking not in ('no', 'yes')) as unjudged_people
    from {{ ref('int_alcohol__covariates') }}
    group by all
),

nation as (
    select count(*) as states from {{ ref('fars_states') }}
    where state != 'PR'
)

select
    year,
    area,
    area = 'US' and judged.states = nation.states as is_national,
    judged.unjudged_people,
    judged.unjudged_people > 0.9 * judged.people as lacks_police_drinking,
    published.year is not null as has_published
from judged
cross join nation
left join published using (year, area)
order by year, area
