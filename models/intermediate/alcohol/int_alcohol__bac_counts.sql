with lists as (
    select
        year,
        area,
        population,
        tested_bac is null as is_untested,
        unnest(['glom', 'published']) as method,
        unnest([bacs, published_bacs]) as bacs
    from {{ ref('alcohol_people') }}
    inner join {{ ref('int_alcohol__person_populations') }}
        using (role, is_killed, restraint, vehicle_type)
),

-- Most people have the same list as others: a test result, repeated.
alike as (
    select
        *,
        count(*) as people
    from lists
    group by all
),

draws as (
    select
        * exclude (bacs),
        unnest(bacs) as bac,
        cast(generate_subscripts(bacs, 1) as integer) as imputation
    from alike
),

counts as (
    select
        * exclude (people),
        sum(people) as people
    from draws
    group by all
)

select
    year,
    area,
    method,
    population,
    sources.source,
    imputation,
    bac,
    cast(sum(people) as bigint) as people
from counts
inner join (
    values ('tested', false), ('imputed', true), ('all', false), ('all', true)
) as sources (source, is_untested) using (is_untested)
group by all
order by all
