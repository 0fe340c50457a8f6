-- More values than this would each have too few tests.
{% set most_values = 100 %}

with added as (
    select column_name from {{ ref('config_alcohol__modelled_columns') }}
    where is_added
),

usable as (
    select column_name from {{ columns_of(ref('int_alcohol__people')) }}
    where column_name not in (
        'year', 'area', 'st_case', 'veh_no', 'per_no', 'has_bac', 'is_imputed', 'circumstances'
    )
),

counted as (
    unpivot (
        select count(distinct columns({{ is_named(['year'] + var('imputation_covariates')) }}))
        from {{ ref('int_alcohol__people') }}
        where has_bac
    ) on columns(*) into name column_name value found -- noqa: AL03
)

select
    case
        when meanings.stands_for = 'test' or column_name in ('bac', 'tested_bac')
            then 'covariate_of_tests'
        when
            column_name = 'county_fips' or column_name in (
                select local.column_name from {{ ref('fars_local_columns') }} as local
            )
            then 'covariate_is_place'
        when column_name not in (select usable.column_name from usable) then 'unknown_covariate'
        when counted.found > {{ most_values }} then 'covariate_of_many_values'
    end as code,
    column_name,
    json_object('found', counted.found, 'most', {{ most_values }}) as details
from added
left join {{ ref('imputation_columns') }} as meanings using (column_name)
left join counted using (column_name)
where code is not null
