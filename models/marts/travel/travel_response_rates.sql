with counts as (
    select
        if(grouping(stratum) = 1, 'total', 'stratum') as breakdown,
        coalesce(stratum, 'all') as stratum,
        count(*) as addresses,
        count(*) filter (disposition = 'respondent') as respondents,
        count(*) filter (disposition = 'nonrespondent') as nonrespondents,
        count(*) filter (disposition = 'ineligible') as ineligible,
        count(*) filter (disposition = 'unknown') as unknown_eligibility
    from {{ ref('stg_survey__sample') }}
    group by rollup(stratum)
    having count(*) > 0
),

eligibility as (
    select
        *,
        (respondents + nonrespondents) / nullif(addresses - unknown_eligibility, 0)
            as eligibility_rate
    from counts
)

select
    *,
    -- AAPOR's RR3: the unknown are taken to be eligible as often as the known.
    respondents / nullif(respondents + nonrespondents + eligibility_rate * unknown_eligibility, 0)
        as response_rate
from eligibility
order by breakdown desc, stratum asc
