-- Trimming buys a smaller error with a bias, which no interval holds. In the NHTS it moves one
-- figure of 36 by more than its standard error: the trip rate of weekends.
with totals as (
    select
        measure_no,
        days,
        method,
        estimate,
        se,
        count(*) over (partition by measure_no, days) = 1 as is_preferred
    from {{ ref('int_travel__taylor_estimates') }}
    where breakdown = 'total'
    qualify method = 'computed'
)

select
    'weights' as input,
    'trim_iqr_multiple' as column_name,
    'trimming_moves_a_figure' as code,
    stages.measure as example,
    json_object(
        'days', days,
        'untrimmed', printf(if(abs(totals.estimate) < 1000, '%.4g', '%,.0f'), stages.estimate),
        'trimmed', printf(if(abs(totals.estimate) < 1000, '%.4g', '%,.0f'), totals.estimate)
    ) as details,
    if(totals.is_preferred, 'warning', 'note') as severity,
    'computed' as only_method,
    days as only_days,
    measure_no as only_measure_no
from totals
inner join {{ ref('int_travel__stage_estimates') }} as stages using (measure_no, days)
where
    stages.stage = 'untrimmed'
    and abs(totals.estimate - stages.estimate) > totals.se + 1e-6 * abs(totals.estimate)
