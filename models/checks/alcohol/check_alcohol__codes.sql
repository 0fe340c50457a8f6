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
    'unlisted_codes' as code,
    input,
    variable as column_name,
    sum(row_count) as row_count,
    min({{ warning('code_in_year', given='code', year='year') }}) as example
from {{ ref('stg_fars__code_counts') }}
-- A column is not read in a year that has no such variable.
semi join codes as listed using (year, variable)
anti join codes using (year, variable, code)
group by input, variable

union all by name
select
    'later_than_codes' as code,
    'accident' as input,
    'year' as column_name,
    sum(tallies.crashes) as row_count,
    cast(year as varchar) as example,
    json_object('code_year', later_years.code_year) as details
from {{ ref('check_alcohol__tallies') }} as tallies
inner join later_years using (year)
group by year, later_years.code_year

union all by name
select
    'unknown_number' as code,
    *
from {{ ref('stg_fars__unknown_numbers') }}
