-- From a record to its interval, 1 of 4: count the records that have each BAC in each imputation.
with records as materialized (
    select
        records.* exclude (area, population, unit, categories),
        profiles.profile_no
    from {{ ref('int_alcohol__records') }} as records
    inner join {{ ref('int_alcohol__profiles') }} as profiles
        using (year, area, population, categories)
),

-- BACs that no band tells apart are counted together, under the lowest of them.
classes as (
    select
        cast(bacs.bac as tinyint) as drawn_bac,
        max(bands.low) as bac
    from range(95) as bacs (bac)
    inner join {{ ref('config_alcohol__bands') }} as bands on bacs.bac >= bands.low
    group by all
),

lists as (
    select
        year,
        profile_no,
        weight,
        cast(is_untested as integer) as untested,
        unnest(['glom', 'published']) as method,
        unnest([bacs, published_bacs]) as bacs
    from records
),

draws as (
    select
        * exclude (bacs),
        unnest(bacs) as drawn_bac,
        cast(generate_subscripts(bacs, 1) as integer) as imputation
    from lists
),

drawn as (
    select
        draws.year,
        draws.profile_no,
        draws.method,
        draws.imputation,
        classes.bac,
        cast(sum(draws.weight) as double) as weight,
        cast(sum(draws.weight * draws.weight) as double) as squares,
        cast(sum(draws.weight * draws.untested) as double) as untested_weight
    from draws
    inner join classes using (drawn_bac)
    group by all
),

-- The 1986 method draws nothing: it splits each record over .00, .01-.09 and .10+.
chances as (
    select
        year,
        profile_no,
        weight,
        is_untested,
        {{ exact_chance('chance_01') }} as over_01,
        {{ exact_chance('chance_10') }} as over_10,
        unnest(cast([0, 1, 10] as tinyint[])) as bac,
        unnest([1 - over_01, over_01 - over_10, over_10]) as chance
    from records
    where chance_01 is not null
),

by_profile as (
    select * from drawn
    union all
    select
        year,
        profile_no,
        'discriminant' as method,
        1 as imputation,
        bac,
        sum(weight * chance) as weight,
        sum(weight * weight * chance) as squares,
        sum(if(is_untested, weight * chance, 0)) as untested_weight
    from chances
    group by all
),

memberships as (
    select
        group_no,
        unnest(profile_nos) as profile_no
    from {{ ref('int_alcohol__groups') }}
)

select
    by_profile.year,
    memberships.group_no,
    by_profile.method,
    by_profile.imputation,
    by_profile.bac,
    sum(by_profile.weight) as weight,
    sum(by_profile.squares) as squares,
    sum(by_profile.untested_weight) as untested_weight
from by_profile
inner join memberships using (profile_no)
group by all
