with rules as (
    select
        lower(trim(columns_.key)) as column_name,
        columns_.type = 'ARRAY' as is_cut,
        parts.key,
        parts.value,
        parts.id as position
    from json_each({{ as_json(var('public_coarsen')) }}) as columns_
    cross join json_each(columns_.value) as parts
),

grouped as (
    select
        column_name,
        lower(trim(key)) as label,
        position,
        unnest(cast(value as varchar[])) as member
    from rules
    where not is_cut
),

cuts as (
    select
        column_name,
        cast(value as double) as cut,
        arg_min(value ->> '$', position) as written
    from rules
    where is_cut
    group by all
)

select
    column_name,
    {{ plain_text('member') }} as plain_value,
    arg_min(label, position) as label
from grouped
group by all
union all by name
select
    column_name,
    coalesce(lag(cut) over in_order, cast('-Infinity' as double)) as at_least,
    cut as below,
    concat(lag(written) over in_order || ' to ', 'under ', written) as label
from cuts
window in_order as (partition by column_name order by cut)
union all by name
select
    column_name,
    max(cut) as at_least,
    arg_max(written, cut) || ' or more' as label
from cuts
group by column_name
