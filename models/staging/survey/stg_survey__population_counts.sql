with as_text as (
    select
        row_number() over (order by counts) as _count_no,
        population as _population,
        cast(columns(*) as varchar)
    from {{ raw('survey', 'population_counts') }} as counts -- noqa: AL05
)

select
    _count_no as count_no,
    _population as population,
    column_name,
    value
from as_text
unpivot include nulls (value for column_name in (columns(* exclude (_count_no, _population))))
where column_name != 'population'
