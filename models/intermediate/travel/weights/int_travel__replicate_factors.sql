with published as (
    select
        'household' as level,
        household_no as record_no,
        published_weight,
        published_replicate_weights
    from {{ ref('stg_survey__households') }}
    union all
    -- Days and trips follow their person's replicates.
    select
        levels.level,
        person_no as record_no,
        published_weight,
        published_replicate_weights
    from {{ ref('stg_survey__persons') }}
    cross join (
        select 'person' as level
        union
        select days_weighted_as as level from {{ ref('int_travel__design') }}
    ) as levels
)

select
    'computed' as method,
    level,
    days,
    record_no,
    factors
from {{ ref('int_travel__replicates') }}
union all
select
    'published' as method,
    level,
    unnest(list_distinct([7, design.their_days])) as days,
    record_no,
    list_transform(
        published_replicate_weights,
        lambda replicate: if(published_weight > 0, replicate / published_weight, 0)
    ) as factors
from published
cross join {{ ref('int_travel__design') }} as design
where published_replicate_weights is not null
