with kinds as (
    select
        *,
        row_number() over (order by year, area, role, is_killed, restraint, vehicle_type) as kind_no
    from (
        select distinct
            year,
            area,
            role,
            is_killed,
            restraint,
            vehicle_type
        from {{ ref('alcohol_people') }}
    )
),

lists as (
    select
        kinds.kind_no,
        people.tested_bac is null as is_untested,
        unnest(['glom', people.preferred_method]) as method,
        unnest([people.bacs, {{ in_nhtsas_series('people.preferred_bacs') }}]) as bacs
    from {{ ref('alcohol_people') }} as people
    inner join kinds using (year, area, role, is_killed, restraint, vehicle_type)
),

-- Most people have the same list as others: a test result, repeated. Counting the lists first is
-- several times as quick as a histogram of each position.
alike as (
    select
        *,
        count(*) as people
    from lists
    where bacs is not null
    group by all
),

counts as (
    select
        * exclude (people),
        sum(people) as people
    from (
        select
            * exclude (bacs),
            unnest(bacs) as bac,
            cast(generate_subscripts(bacs, 1) as integer) as imputation
        from alike
    )
    group by all
)

select
    year,
    area,
    method,
    populations.population,
    sources.source,
    imputation,
    bac,
    cast(sum(people) as bigint) as people
from counts
inner join kinds using (kind_no)
inner join {{ ref('alcohol_populations') }} as populations
    on {{ is_in_population('kinds', 'populations') }}
inner join (
    values ('tested', false), ('imputed', true), ('all', false), ('all', true)
) as sources (source, is_untested) using (is_untested)
group by all
