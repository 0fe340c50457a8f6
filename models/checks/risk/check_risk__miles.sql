with findings as (
    select
        code,
        'vehicle_miles' as input,
        'vehicle_miles' as column_name,
        count(*) as row_count,
        first(concat(state, ' ', year) order by year, state) as example,
        json_merge_patch(
            first(json_object(
                'deaths', format('{:,}', deaths),
                'miles', format('{:,.0f}', miles),
                'rate', format('{:,.4g}', 1e8 * deaths / miles)
            ) order by year, state),
            json_object(
                'others',
                ' ' || {{ warning('so_too_in_more', count='nullif(count(*) - 1, 0)') }}
            )
        ) as details
    from {{ ref('check_risk__rates') }}
    group by code
),

worded as (
    {{ worded('findings', var('accept')) }}
)

{{ unless_stopped('worded') }}
