with parts as (
    select
        population,
        breakdown,
        unnest(parts) as column_name
    from {{ ref('config_alcohol__breakdowns') }}
    where subject = 'estimates'
)

select
    population,
    breakdown,
    string_agg(column_name, ' and ' order by column_name) as column_names
from parts
anti join {{ ref('config_alcohol__modelled_columns') }} using (column_name)
group by all
