{% set seed = ref('fars_codes') %}
{% set query = 'select distinct meaning from ' ~ seed.render() ~ ' order by all' %}
{% set meanings = rows_of(seed, query) | map('first') | reject('eq', 'unknown') %}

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
    -- Every record gets several of these words, and an enum is far quicker to store than text.
    cast(codes.meaning as enum( -- noqa: LT01
        {% for word in meanings %}{{ text(word) }}, {% endfor %}'unknown'
    )) as meaning
from code_years
inner join {{ ref('fars_codes') }} as codes
    on code_years.code_year between codes.first_year and codes.last_year
order by all
