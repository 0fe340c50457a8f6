{{ config(
    meta={'batches': 'years'},
    post_hook="{{ describe_other_columns('The FARS column of this name, as NHTSA coded it.') }}"
) }}

with highest as (
    select
        year,
        area,
        st_case,
        {% for method in alcohol_methods().values() %}
            {% set bacs = method.prefix ~ 'bacs' %}
            {{ highest_bacs(bacs, method.imputations) }} as {{ bacs }},
            {{ highest_bacs(bacs, method.imputations, "role = 'driver'") }}
                as {{ method.prefix }}driver_bacs,
        {% endfor %}
        count(*) filter (where role = 'driver') as drivers,
        count(*) filter (where tested_bac is null and bacs is not null) as untested_people,
        count(*) filter (where tested_bac is null and role = 'driver') as untested_drivers
    from {{ ref('alcohol_people') }}
    group by year, area, st_case
)

select
    year,
    area,
    st_case,
    crashes.state,
    crashes.fatalities,
    crashes.time_of_day,
    crashes.week_part,
    crashes.crash_type,
    {{ fars_kept_columns('accident', 'crashes') }}
    {% for name, method in alcohol_methods().items() %}
        highest.{{ method.prefix }}bacs,
        -- A crash without a driver has no driver who drank, and stays in the total.
        case
            when highest.drivers > 0 then highest.{{ method.prefix }}driver_bacs
            when {{ 'years.has_published' if name == 'published' else 'true' }}
                then cast({{ [0] * method.imputations }} as tinyint[])
        end as {{ method.prefix }}driver_bacs,
    {% endfor %}
    cast(coalesce(highest.drivers, 0) as integer) as drivers,
    cast(coalesce(highest.untested_people, 0) as integer) as untested_people,
    cast(coalesce(highest.untested_drivers, 0) as integer) as untested_drivers
from {{ ref('stg_fars__crashes') }} as crashes
left join highest using (year, area, st_case)
left join {{ ref('int_alcohol__years') }} as years using (year, area)
order by year, area, st_case
