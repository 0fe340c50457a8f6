with given as (
    select
        breakdown as as_given,
        false as is_own,
        row_number() over () as position
    from {{ ref('breakdowns') }}
    where subject = 'travel'
    union all
    select
        value ->> '$' as as_given,
        true as is_own,
        1000 + cast(key as integer) as position
    from json_each({{ as_json(var('travel_breakdowns')) }})
),

parsed as (
    select
        *,
        {{ breakdown_columns('as_given') }} as parts
    from given
)

select
    if(len(parts) = 0, 'total', array_to_string(parts, '+')) as breakdown,
    parts,
    bool_or(is_own) as is_own,
    max(as_given) as as_given,
    min(position) as position
from parsed
group by parts
order by min(position)
