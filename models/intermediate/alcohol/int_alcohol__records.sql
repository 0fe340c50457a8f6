{% set names = alcohol_categories(var('alcohol_breakdowns')) %}

with splits as (
    select distinct
        population,
        split_no,
        {% for name in names %}
            list_contains(split, {{ text(name) }}) as uses_{{ loop.index }},
        {% endfor %}
        populations.* exclude (population)
    from {{ ref('config_alcohol__breakdowns') }}
    inner join {{ ref('alcohol_populations') }} as populations using (population)
    where subject = 'estimates'
),

people as materialized (
    select
        year,
        area,
        people.role,
        people.is_killed,
        people.restraint,
        people.vehicle_type,
        struct_pack(*columns({{ is_named(names) }})) as given,
        people.tested_bac is null as is_untested,
        people.bacs,
        people.preferred_bacs,
        people.preferred_method,
        chances.chance_01,
        chances.chance_10
    from (
        select * replace (array_to_string(prior_record, '+') as prior_record)
        from {{ ref('alcohol_people') }}
    ) as people
    left join {{ ref('int_alcohol__discriminant') }} as chances
        using (year, area, st_case, veh_no, per_no, role)
),

members as (
    select
        people.*,
        splits.*,
        1 as weight,
        true as has_band
    from people
    inner join splits on {{ is_in_population('people', 'splits') }}

    union all by name

    -- A crash has the highest BAC of its people, or of its drivers alone.
    select
        year,
        area,
        splits.*,
        struct_pack(*columns({{ is_named(names) }})) as given,
        if(splits.counts_deaths, crashes.fatalities, 1) as weight,
        if(splits.only_role = 'driver', crashes.untested_drivers, crashes.untested_people) > 0
            as is_untested,
        -- As at NHTSA, deaths in a crash without a driver are in the total, but not even in .00.
        splits.only_role is null or crashes.drivers > 0 as has_band,
        if(splits.only_role = 'driver', crashes.driver_bacs, crashes.bacs) as bacs,
        if(splits.only_role = 'driver', crashes.preferred_driver_bacs, crashes.preferred_bacs)
            as preferred_bacs,
        crashes.preferred_method,
        if(splits.only_role = 'driver', coalesce(chances.driver_chance_01, 0), chances.chance_01)
            as chance_01,
        if(splits.only_role = 'driver', coalesce(chances.driver_chance_10, 0), chances.chance_10)
            as chance_10
    from {{ ref('alcohol_crashes') }} as crashes
    left join {{ ref('int_alcohol__crash_chances') }} as chances using (year, area, st_case)
    inner join splits on splits.unit = 'crash'
),

by_method as (
    select
        year,
        area,
        split_no,
        concat_ws(
            {{ category_separator() }},
            {% for name in names %}
                case
                    when uses_{{ loop.index }}
                        then coalesce(cast(given[{{ text(name) }}] as varchar), 'unknown')
                end{{ ',' if not loop.last }}
            {% endfor %}
        ) as categories,
        weight,
        is_untested,
        has_band,
        unnest(['glom', preferred_method]) as method,
        unnest([bacs, {{ in_nhtsas_series('preferred_bacs') }}]) as bacs,
        {{ exact_chance('chance_01') }} as chance_01,
        {{ exact_chance('chance_10') }} as chance_10
    from members
)

select * from by_method
where bacs is not null
