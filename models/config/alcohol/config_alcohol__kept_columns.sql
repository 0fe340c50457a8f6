with kept as (
    select distinct lower(trim(given.name)) as column_name
    from unnest(cast({{ as_json(var('fars_columns')) }} as varchar[])) as given (name)
),

codes as (
    select
        * replace (nullif(last_year, max(last_year) over ()) as last_year),
        meaning in ('count', 'hundredths', 'thousandths') as is_number
    from {{ ref('fars_codes') }}
),

listed as (
    select
        *,
        true as is_number
    from {{ ref('fars_numbers') }}
    union all by name
    select
        * exclude (first_code, last_code, meaning),
        first_code as lowest,
        last_code as highest
    from codes
    anti join {{ ref('fars_numbers') }} using (variable)
    where meaning not in ('unknown', 'not_kept', 'not_reported')
),

known as (
    select
        variable as column_name,
        bool_and(is_number) as is_number,
        list_sort(list(
            struct_pack(first_year, last_year := coalesce(last_year, 9999), lowest, highest)
        )) as ranges
    from listed
    group by variable
)

select
    column_name,
    column_name in (select local.column_name from {{ ref('fars_local_columns') }} as local)
        as is_local,
    coalesce(known.is_number, false) as is_number,
    known.ranges
from kept
left join known using (column_name)
where not list_contains({{ fars_own_columns() }}, column_name)
order by column_name
