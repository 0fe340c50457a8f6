with classed as (
    select
        addresses.*,
        variables.kind,
        -- Ties can leave fewer than five classes.
        case
            when variables.kind = 'continuous' and addresses.number is not null
                then 1 + len(list_filter(variables.quintiles, lambda cut: addresses.number > cut))
        end as position,
        case
            when variables.kind = 'categorical' then coalesce(addresses.value, 'unknown')
        end as label
    from {{ ref('int_travel__addresses') }} as addresses
    inner join {{ ref('int_travel__response_variables') }} as variables using (variable)
    where variables.kind != 'identifier'
)

select
    variable,
    kind,
    position,
    coalesce(label, arg_min(value, number) || ' to ' || arg_max(value, number), 'unknown')
        as category,
    count(*) as addresses,
    count(*) filter (has_responded) as respondents
from classed
group by variable, kind, position, label
order by variable, position, category
