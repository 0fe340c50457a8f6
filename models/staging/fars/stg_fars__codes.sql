with years as (
    select distinct year from {{ raw('fars', 'accident') }}
),

code_years as (
    select
        year,
        least(year, (select max(known.last_year) from {{ ref('fars_codes') }} as known))
            as code_year
    from years
)

select
    code_years.year,
    code_years.code_year,
    codes.variable,
    cast(unnest(generate_series(codes.first_code, codes.last_code)) as integer) as code,
    codes.meaning
from code_years
inner join {{ ref('fars_codes') }} as codes
    on code_years.code_year between codes.first_year and codes.last_year
order by all
