with populations as (
    select
        *,
        string_split(only_vehicle_types, '+') as vehicle_types
    from {{ ref('alcohol_populations') }}
    where unit = 'person'
),

kinds as (
    select distinct
        role,
        is_killed,
        restraint,
        vehicle_type
    from {{ ref('alcohol_people') }}
)

select
    kinds.*,
    populations.population
from kinds
inner join populations on kinds.role = populations.only_role
where
    (kinds.is_killed or not populations.only_killed)
    and coalesce(kinds.restraint = populations.only_restraint, true)
    and coalesce(list_contains(populations.vehicle_types, kinds.vehicle_type), true)
order by all
