select
    level,
    sets.method,
    sets.days,
    sets.preference,
    sets.is_preferred,
    weights.record_no,
    weights.household_no,
    weights.weighted_as,
    weights.weighted_no,
    case
        when sets.method = 'computed' and sets.days = 7 then weights.weight
        when sets.method = 'computed' then if(sets.days = 5, weight_5day, weight_2day)
        when sets.days = 7 then nullif(weights.published_weight, 0)
        else nullif(if(sets.days = 5, published_weight_5day, published_weight_2day), 0)
    end as set_weight
from {{ ref('int_travel__final_weights') }} as weights
inner join {{ ref('int_travel__weight_sets') }} as sets using (level)
where sets.is_estimated and set_weight is not null
