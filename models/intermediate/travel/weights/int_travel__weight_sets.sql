with sets as (
    select distinct
        method,
        level,
        days
    from {{ ref('int_travel__final_weights') }}
)

select
    sets.*,
    methods.preference,
    methods.preference = min(methods.preference) over (partition by sets.level, sets.days)
        as is_preferred
from sets
inner join {{ ref('methods') }} as methods using (method)
where methods.product = 'travel'
order by all
