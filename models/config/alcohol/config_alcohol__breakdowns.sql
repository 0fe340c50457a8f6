with given as (
    select
        key as subject,
        unnest(cast(value as varchar[])) as breakdown
    from json_each({{ as_json(var('alcohol_breakdowns')) }})
    union all
    select * from {{ ref('breakdowns') }}
),

parsed as (
    select
        populations.population,
        {{ breakdown_columns('given.breakdown') }} as parts
    from given
    inner join {{ ref('alcohol_populations') }} as populations
        on given.subject in (populations.population, 'every_population')
)

select distinct
    population,
    if(len(parts) = 0, 'total', array_to_string(parts, '+')) as breakdown,
    parts
from parsed
order by all
