with codes as (
    select * from {{ ref('stg_fars__codes') }}
),

later_years as (
    select distinct
        year,
        code_year
    from codes
    where year > code_year
)

select
    input,
    variable as column_name,
    'A code is not in the code list of its year, and is read as unknown.' as note,
    sum(row_count) as row_count,
    min(concat(code, ' in ', year)) as example,
    true as is_warning
from {{ ref('stg_fars__code_counts') }}
-- A column is not read in a year that has no such variable.
semi join codes as listed using (year, variable)
anti join codes using (year, variable, code)
group by all

union all
select
    'accident' as input,
    'year' as column_name,
    concat(
        'The year ', year, ' is later than the code lists, and is read with the codes of ',
        later_years.code_year, '. Check NHTSA''s release notes for codes that changed meaning.'
    ) as note,
    count(*) as row_count,
    cast(year as varchar) as example,
    true as is_warning
from {{ ref('stg_fars__crashes') }}
inner join later_years using (year)
group by all
