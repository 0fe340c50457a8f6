with vehicle_miles as (
    select
        miles.*,
        'vehicle_miles' as subject,
        struct_pack(miles.state) as categories,
        -- The nation has a rate only if the table has every state that had a crash.
        not exists (
            select 1 from {{ ref('alcohol_crashes') }} as crashes
            anti join {{ ref('stg_vmt__miles') }} using (year, state)
            where crashes.year = miles.year and crashes.area = 'US'
        ) as is_complete
    from {{ ref('stg_vmt__miles') }} as miles
)

-- Miles from a user's table count as known without error.
select
    subject,
    year,
    cast(null as integer) as survey_year,
    breakdown,
    group_categories as categories,
    sum(vehicle_miles) as miles,
    0e0 as miles_se,
    true as is_reliable
from ({{ in_breakdowns('vehicle_miles', ref('breakdowns'), 'subject') }})
where breakdown = 'state' or (is_complete and state != 'PR')
group by all
{% if has_product('travel') %}
    union all by name
    (
        with trips as (
            select
                *,
                struct_pack(age_group, sex, time_of_day, mode) as categories,
                unnest([
                    'miles_travelled',
                    case
                        when is_driving and mode = 'passenger_vehicle' and coalesce(age, 16) >= 16
                            then 'miles_driven'
                    end
                ]) as subject
            from {{ ref('int_risk__trips') }}
        ),

        domains as (
            {{ in_breakdowns('trips', ref('breakdowns'), 'subject') }}
        )

        select
            subject,
            coalesce({{ var('risk_year') or 'null' }}, survey_year) as year,
            survey_year,
            breakdown,
            group_categories as categories,
            estimate as miles,
            se as miles_se,
            is_reliable
        from (
            {{ survey_taylor(
                'domains', [roadtally._total_of('miles')],
                ['subject', 'survey_year', 'breakdown', 'group_categories'],
                ref('int_travel__clusters'), 'cluster_no'
            ) }}
        )
    )
{% endif %}
