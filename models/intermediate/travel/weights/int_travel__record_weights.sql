with built as (
    select
        level,
        list(days) as day_sets
    from {{ ref('int_travel__weight_sets') }}
    where method = 'computed'
    group by level
),

ours as (
    select
        level,
        record_no,
        max(weight) filter (days = 7) as of_7,
        max(weight) filter (days = 5) as of_5,
        max(weight) filter (days = 2) as of_2
    from {{ ref('int_travel__final_weights') }}
    where method = 'computed'
    group by all
),

-- A record outside a set of days has the weight 0; a set that was not built has none.
weighted as (
    select
        records.*,
        case when list_contains(built.day_sets, 7) then coalesce(ours.of_7, 0) end as weight,
        case when list_contains(built.day_sets, 5) then coalesce(ours.of_5, 0) end as weight_5day,
        case when list_contains(built.day_sets, 2) then coalesce(ours.of_2, 0) end as weight_2day,
        nullif(repeat([0e0], {{ var('replicates') | int }}), []) as zeros
    from {{ ref('int_travel__records') }} as records
    left join built using (level)
    left join ours using (level, record_no)
),

replicates as not materialized (
    select
        level as weighted_as,
        record_no as weighted_no,
        days,
        factors
    from {{ ref('int_travel__replicates') }}
)

select
    weighted.level,
    weighted.record_no,
    weighted.weight,
    weighted.weight_5day,
    weighted.weight_2day,
    weighted.published_weight,
    weighted.published_weight_5day,
    weighted.published_weight_2day,
    case
        when weight is not null
            then list_transform(coalesce(of_7.factors, zeros), lambda factor: factor * weight)
    end as replicate_weights,
    case
        when weight_5day is not null
            then list_transform(coalesce(of_5.factors, zeros), lambda factor: factor * weight_5day)
    end as replicate_weights_5day,
    case
        when weight_2day is not null
            then list_transform(coalesce(of_2.factors, zeros), lambda factor: factor * weight_2day)
    end as replicate_weights_2day
from weighted
left join (select * from replicates where days = 7) as of_7 using (weighted_as, weighted_no)
left join (select * from replicates where days = 5) as of_5 using (weighted_as, weighted_no)
left join (select * from replicates where days = 2) as of_2 using (weighted_as, weighted_no)
