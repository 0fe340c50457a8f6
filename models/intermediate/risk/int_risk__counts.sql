with years as (
    select distinct
        subject,
        year
    from {{ ref('int_risk__miles') }}
),

modes as (
    select * from {{ ref('risk_modes') }}
),

-- `events` is what a record adds in each imputation. A plain count is the same in any two.
drivers as (
    select
        years.subject,
        year,
        area,
        people.st_case,
        struct_pack(people.age_group, people.sex, people.time_of_day) as categories,
        unnest(['drivers_per_100m_miles', 'impaired_drivers_per_100m_miles']) as measure,
        unnest([[1, 1], {{ impaired('people.preferred_bacs') }}]) as events
    from {{ ref('alcohol_people') }} as people
    inner join years using (year)
    inner join modes on people.vehicle_type = modes.category
    where
        years.subject = 'miles_driven'
        and people.role = 'driver'
        and modes.mode = 'passenger_vehicle'
        and coalesce(people.age, 16) >= 16
),

deaths as (
    select
        years.subject,
        year,
        deaths.area,
        deaths.st_case,
        struct_pack(mode := coalesce(on_foot.mode, riding.mode)) as categories,
        'deaths_per_100m_person_miles' as measure,
        [1, 1] as events
    from {{ ref('alcohol_deaths') }} as deaths
    inner join years using (year)
    left join modes as on_foot on deaths.person_type = on_foot.category
    left join modes as riding on deaths.vehicle_type = riding.category
    where
        years.subject = 'miles_travelled'
        and coalesce(on_foot.mode, riding.mode) is not null
        -- The NHTS has no one under 5.
        and coalesce(deaths.age, 5) >= 5
),

crashes as (
    select
        years.subject,
        year,
        area,
        crashes.st_case,
        struct_pack(crashes.state) as categories,
        unnest(['deaths_per_100m_vehicle_miles', 'impaired_deaths_per_100m_vehicle_miles'])
            as measure,
        unnest([
            [fatalities, fatalities], {{ impaired('crashes.preferred_driver_bacs', 'fatalities') }}
        ]) as events
    from {{ ref('alcohol_crashes') }} as crashes
    inner join years using (year)
    where years.subject = 'vehicle_miles'
),

records as (
    select * from drivers
    union all by name
    select * from deaths
    union all by name
    select * from crashes
),

profiles as (
    select distinct
        subject,
        categories,
        categories as profile
    from records
),

groups as (
    select
        *,
        dense_rank() over (order by breakdown, group_categories) as group_no
    from ({{ in_breakdowns('profiles', ref('breakdowns'), 'subject') }})
),

domains as (
    select
        records.measure,
        records.year,
        groups.group_no,
        records.st_case,
        records.events
    from records
    inner join groups on records.subject = groups.subject and records.categories = groups.profile
    where records.area = 'US' or groups.breakdown = 'state'
)

select
    pooled.* exclude (group_no),
    labels.breakdown,
    labels.group_categories as categories
from ({{ pooled_counts('domains', ['measure', 'year', 'group_no']) }}) as pooled
inner join (select distinct
    group_no,
    breakdown,
    group_categories
from groups) as labels
    using (group_no)
