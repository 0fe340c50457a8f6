with notes as (
    select
        'all' as input,
        'all' as column_name,
        'The data is synthetic. Do not publish these figures.' as note,
        1 as row_count,
        cast(null as varchar) as example,
        true as is_warning
    from {{ ref('run_info') }}
    where name = 'is_synthetic' and value = 'true'
    {% for relation in built_relations({
        'alcohol': 'int_alcohol__notes', 'travel': 'int_travel__notes', 'risk': 'int_risk__notes'
    }) %}
        union all by name
        select * from {{ relation }}
    {% endfor %}
    {% if has_product('mailout') and column_names(raw('mailout', 'mailout_notes')) %}
        union all by name
        select * from {{ raw('mailout', 'mailout_notes') }}
    {% endif %}
)

select
    input,
    coalesce(column_name, 'all') as column_name,
    note,
    cast(sum(row_count) as bigint) as row_count,
    min(example) as example,
    bool_or(is_warning) as is_warning
from notes
group by all
order by is_warning desc, input asc, column_name asc, note asc
