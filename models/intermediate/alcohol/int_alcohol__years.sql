with judged as (
    select
        year,
        area,
        count(*) filter (is_imputed) as people,
        list_sort(list(distinct state) filter (is_imputed and state != 'unknown')) as state_list,
        count(*) filter (is_imputed and police_drinking not in ('no', 'yes')) as unjudged_people,
        count(published_bacs) > 0 as has_published
    from {{ ref('int_alcohol__people') }}
    group by all
    having bool_or(is_imputed)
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
    judged.has_published,
    list_contains(cast({{ as_json(var('reference_years')) }} as integer[]), year) as is_reference,
    not (judged.has_published or lacks_police_drinking)
    and bool_or(judged.has_published) over (partition by area) as changes_method
from judged
cross join nation
order by year, area
