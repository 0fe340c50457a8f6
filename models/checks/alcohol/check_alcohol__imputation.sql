with reference_years as (
    select
        years.*,
        bool_or(years.has_published) over () as can_forecast
    from {{ ref('int_alcohol__years') }} as years
    where years.is_reference
)

select
    'person' as input,
    'alc_res' as column_name,
    printf(
        'In %d, only %d of %d %s have a test result, so Roadtally''s imputations of them rest on '
        || 'its priors. Add a national year to the input, and name it in reference_years.',
        year, tested, people, class
    ) as note,
    people - tested as row_count,
    concat(year, ' ', area) as example,
    -- Where NHTSA's imputations are there, no preferred figure is in doubt.
    not years.has_published as is_warning
from {{ ref('check_alcohol__few_tests') }}
inner join {{ ref('int_alcohol__years') }} as years using (year, area)

union all
select
    'miper' as input,
    'all' as column_name,
    'No year of reference_years has NHTSA''s imputations (miper), so there is no forecast of '
    || 'NHTSA''s figures. For one, add them.' as note,
    count(*) as row_count,
    cast(min(year) as varchar) as example,
    true as is_warning
from reference_years
where not can_forecast
having count(*) > 0

union all
select
    'alcohol_breakdowns' as input,
    column_names as column_name,
    concat(
        'Roadtally''s imputation does not know ', column_names, ', so it pulls their differences '
        || 'among the untested toward zero. The setting imputation_covariates adds a column.'
    ) as note,
    count(*) as row_count,
    min(breakdown) as example,
    false as is_warning
from {{ ref('check_alcohol__unmodelled') }}
group by column_names
