{% set staged = staged_records() %}
{% set filled = survey_records() %}

with pairs as (
    select
        '' as level,
        '' as column_name,
        '' as raw_value,
        '' as value
    where false
    {% for level, name in imputed_columns() %}
        union all
        select
            '{{ level }}' as level,
            {{ text(name) }} as column_name,
            {{ as_category('staged.' ~ quoted(name)) }} as raw_value,
            {{ as_category('filled.' ~ quoted(name)) }} as value
        from {{ staged[level] }} as staged
        inner join {{ filled[level] }} as filled using (_row)
    {% endfor %}
),

counts as (
    select
        level,
        column_name,
        category,
        count(*) filter (stage = 'raw_value') as raw_n,
        count(*) filter (stage = 'value') as imputed_n
    from pairs unpivot (category for stage in (raw_value, value))
    group by level, column_name, category
)

select
    level,
    column_name,
    category,
    raw_n,
    raw_n / sum(raw_n) over whole as raw_share,
    imputed_n,
    imputed_n / sum(imputed_n) over whole as imputed_share
from counts
window whole as (partition by level, column_name)
order by level, column_name, category
