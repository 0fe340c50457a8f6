-- Step 1 of the plan: each mailing day's addresses are a sample of the whole frame.
with sampled as (
    select
        coalesce(stratum, 'all') as stratum,
        dayofweek(mail_date) + 1 as mail_day,
        count(*) as sampled_count
    from {{ ref('stg_survey__sample') }}
    group by all
)

select
    stratum,
    sampled.mail_day,
    coalesce(strata.frame_count, strata.households) as frame_count,
    sampled.sampled_count,
    coalesce(strata.frame_count, strata.households) / sampled.sampled_count as selection_weight
from sampled
inner join {{ ref('stg_survey__strata') }} as strata using (stratum)
order by stratum, sampled.mail_day
