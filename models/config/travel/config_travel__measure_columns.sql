with conditions as (
    select
        measures.measure_no,
        measures.level,
        measures.is_own,
        lower(trim(given.key)) as column_name,
        cast(if(given.type = 'ARRAY', given.value, json_array(given.value)) as varchar[]) as listed,
        given.id as position
    from {{ ref('config_travel__measures') }} as measures
    cross join json_each(measures.conditions) as given
)

select
    * exclude (listed),
    'where' as role,
    list_transform(listed, lambda wanted: {{ plain_text('wanted') }}) as wanted_values
from conditions
union all by name
select
    measure_no,
    level,
    is_own,
    summed as column_name,
    'sum' as role
from {{ ref('config_travel__measures') }}
where summed is not null
order by measure_no, position
