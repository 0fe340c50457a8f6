-- The record marts' columns are not built yet, as they wait for the imputation.
with record_columns as (
    select
        'person' as unit,
        'alcohol_people' as mart,
        column_name
    from {{ columns_of(ref('int_alcohol__people')) }}
    where
        column_name not in (
            'year', 'area', 'st_case', 'veh_no', 'per_no', 'published_bacs', 'has_bac',
            'is_imputed', 'circumstances'
        )
    union all by name
    select
        'crash' as unit,
        'alcohol_crashes' as mart,
        unnest(
            kept.names[2:] || [
                'state', 'fatalities', 'time_of_day', 'week_part', 'crash_type', 'state_name',
                'county_fips', 'crash_date', 'rural_urban', 'is_speeding', 'drivers',
                'untested_people', 'untested_drivers'
            ]
        ) as column_name
    from (
        -- Every row has the same fields.
        select json_keys(to_json(crash_columns)) as names
        from {{ ref('stg_fars__crashes') }}
        limit 1 -- noqa: AM09
    ) as kept
),

usable as (
    select
        unit,
        mart,
        list_sort(list(column_name) || ['county_name']) as categories
    from record_columns
    group by all
),

parts as (
    select
        population,
        unnest(parts) as part
    from {{ ref('config_alcohol__breakdowns') }}
    where subject = 'estimates'
)

select
    'unknown_breakdown' as code,
    part as column_name,
    json_object(
        'population', population, 'mart', mart, 'categories', array_to_string(categories, ', ')
    ) as details
from parts
inner join {{ ref('alcohol_populations') }} using (population)
inner join usable using (unit)
where not list_contains(categories, part)
