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
        list_sort(list(distinct state) filter (where state != 'unknown')) as state_list,
        count(*) filter (where police_drinking not in ('no', 'yes')) as unjudged_people
    from {{ ref('int_alcohol__involved_people') }}
    where is_imputed
    group by all
),

nation as (
    select count(*) as states from {{ ref('fars_states') }}
    where state != 'PR'
)

select
    year,
    area,
    area = 'US' and coalesce(len(judged.state_list), 0) = nation.states as is_national,
    case
        when area = 'PR' then area
        when is_national then '50 states and DC'
        else coalesce(array_to_string(judged.state_list, ', '), 'unknown')
    end as states,
    judged.unjudged_people,
    judged.unjudged_people > 0.9 * judged.people as lacks_police_drinking,
    published.year is not null as has_published,
    year in (select marked.year from {{ ref('config_alcohol__reference_years') }} as marked)
        as is_reference,
    not (has_published or lacks_police_drinking) and bool_or(has_published) over (partition by area)
        as changes_method
from judged
cross join nation
left join published using (year, area)
order by year, area
