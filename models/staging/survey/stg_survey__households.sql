select
    _row as household_no,
    household_id,
    stratum,
    variance_stratum,
    case
        when variance_cluster is null then _row
        else min(_row) over (partition by variance_stratum, variance_cluster)
    end as cluster_no,
    design_weight,
    travel_date,
    cast(_day as integer) as day_of_week,
    cast(_month as integer) as month,
    published_weight,
    published_weight_5day,
    published_weight_2day,
    published_replicate_weights
from {{ raw('survey', 'households') }}
order by household_no
