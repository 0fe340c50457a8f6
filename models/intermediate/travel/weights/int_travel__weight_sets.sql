with sets as (
    select
        level,
        unnest(['computed', 'computed', 'computed', 'published', 'published', 'published'])
            as method,
        unnest([7, 5, 2, 7, 5, 2]) as days,
        unnest([
            count(weight) > 0, count(weight_5day) > 0, count(weight_2day) > 0,
            max(published_weight) > 0, max(published_weight_5day) > 0,
            max(published_weight_2day) > 0
        ]) as has_weights
    from {{ ref('int_travel__final_weights') }}
    group by level
)

select
    method,
    sets.level,
    sets.days,
    methods.preference,
    methods.preference = min(methods.preference) over (partition by sets.level, sets.days)
        as is_preferred,
    -- Weights may come for days that the settings, or the survey's dates, leave out.
    sets.days in (select built.days from {{ ref('int_travel__day_sets') }} as built)
    -- Diaries of weekdays give no figure for a week.
    and not (
        sets.days = 7 and sets.level in ('day', 'trip')
        and if(method = 'published', design.their_days, design.our_days) != 7
    ) as is_estimated
from sets
cross join {{ ref('int_travel__design') }} as design
inner join {{ ref('methods') }} as methods using (method)
where methods.product = 'travel' and sets.has_weights
order by all
