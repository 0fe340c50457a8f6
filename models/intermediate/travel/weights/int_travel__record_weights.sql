with built as (
    select
        level,
        list(days) filter (method = 'computed') as ours,
        list(days) filter (method = 'published') as theirs,
        list(days) filter (method = 'published' and is_preferred) as preferred
    from {{ ref('int_travel__weight_sets') }}
    group by level
),

-- A record outside a set of days has the weight 0; a set that was not built has none.
-- In a survey of weekdays, the main weight of a day or a trip is its weekday weight.
weighted as (
    select
        weights.* replace (
            case
                when list_contains(ours, main_days) then coalesce(
                    case main_days when 7 then weight when 5 then weight_5day else weight_2day end,
                    0
                )
            end as weight,
            if(5 in ours, coalesce(weight_5day, 0), null) as weight_5day,
            if(2 in ours, coalesce(weight_2day, 0), null) as weight_2day,
            coalesce(published_weight, if(7 in theirs, 0, null)) as published_weight,
            coalesce(published_weight_5day, if(5 in theirs, 0, null)) as published_weight_5day,
            coalesce(published_weight_2day, if(2 in theirs, 0, null)) as published_weight_2day
        ),
        built.preferred,
        nullif(repeat([0e0], {{ var('replicates') | int }}), []) as zeros
    from (
        select
            final.*,
            if(final.level in ('day', 'trip'), design.our_days, 7) as main_days
        from {{ ref('int_travel__final_weights') }} as final
        cross join {{ ref('int_travel__design') }} as design
    ) as weights
    left join built using (level)
),

replicates as not materialized (
    select
        level as weighted_as,
        record_no as weighted_no,
        if(method = 'published', 0, days) as days,
        factors
    from {{ ref('int_travel__replicate_factors') }} as listed
    where method = 'computed' or listed.days = 7
),

-- One row: from a join on two values, DuckDB expects billions, and plans for the wrong side.
weeks as (
    select
        any_value(factors) filter (weighted_no = 5) as weekdays,
        any_value(factors) filter (weighted_no = 2) as weekends
    from replicates
    where weighted_as = 'week'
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
        when weight is not null then list_transform(
            generate_series(1, len(zeros)),
            lambda i: coalesce(of_main.factors[i], 0)
            * coalesce(case scaled_as when 5 then weekdays[i] when 2 then weekends[i] end, 1)
            * weight
        )
    end as replicate_weights,
    case
        when weight_5day is not null
            then list_transform(coalesce(of_5.factors, zeros), lambda factor: factor * weight_5day)
    end as replicate_weights_5day,
    case
        when weight_2day is not null
            then list_transform(coalesce(of_2.factors, zeros), lambda factor: factor * weight_2day)
    end as replicate_weights_2day,
    case
        when published_weight is not null
            then list_transform(given.factors, lambda factor: factor * published_weight)
    end as published_replicate_weights,
    if(7 in weighted.preferred, published_weight, weight) as preferred_weight,
    if(5 in weighted.preferred, published_weight_5day, weight_5day) as preferred_weight_5day,
    if(2 in weighted.preferred, published_weight_2day, weight_2day) as preferred_weight_2day
from weighted
left join (select * rename (days as main_days) from replicates where days != 0) as of_main
    using (weighted_as, weighted_no, main_days)
left join (select * from replicates where days = 5) as of_5 using (weighted_as, weighted_no)
left join (select * from replicates where days = 2) as of_2 using (weighted_as, weighted_no)
left join (select * from replicates where days = 0) as given using (weighted_as, weighted_no)
cross join weeks
