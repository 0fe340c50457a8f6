-- More values than this would each have too few tests.
{% set most_values = 100 %}

with added as (
    select column_name from {{ ref('config_alcohol__modelled_columns') }}
    where is_added
),

usable as (
    select column_name from {{ columns_of(ref('int_alcohol__people')) }}
    where column_name not in ('year', 'area', 'st_case', 'veh_no', 'per_no')
),

counted as (
    unpivot (
        select count(distinct columns({{ is_named(['year'] + var('imputation_covariates')) }}))
        from {{ ref('int_alcohol__people') }}
    ) on columns(*) into name column_name value found -- noqa: AL03
),

reasons as (
    select
        column_name,
        case
            when meanings.stands_for = 'test' or column_name in ('bac', 'tested_bac')
                then
                    'is made from the tests, so it means something else among the untested, and '
                    || 'would bias them. Remove it.'
            when column_name not in (select usable.column_name from usable)
                then
                    'is no category of alcohol_people. Use one, such as weather, or add a FARS '
                    || 'column to fars_columns too.'
            when
                column_name = 'county_fips' or column_name in (
                    select local.column_name from {{ ref('fars_local_columns') }} as local
                )
                then 'is a place. Remove it: alcohol_counties allows for an imputation without it.'
            when counted.found > {{ most_values }}
                then printf('has %d values. Use one of at most {{ most_values }}.', counted.found)
        end as reason
    from added
    left join {{ ref('imputation_columns') }} as meanings using (column_name)
    left join counted using (column_name)
),

problems as (
    select
        printf(
            'The setting imputation_covariates names "%s", which %s', column_name, reason
        ) as problem
    from reasons
    where reason is not null
)

{{ stop_on('problems') }}
