with cuts as (
    select
        lower(trim(rules.key)) as column_name,
        cast(points.value as double) as cut,
        arg_min(points.value ->> '$', points.id) as written
    from json_each({{ as_json(var('public_coarsen')) }}) as rules
    cross join json_each(rules.value) as points
    where rules.type = 'ARRAY'
    group by all
)

select -- noqa: AM07
    column_name,
    value,
    group_name as label
from {{ raw('survey', 'public_groups') }}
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
