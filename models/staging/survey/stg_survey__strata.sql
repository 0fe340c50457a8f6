with own as (
    select
        stratum,
        max(households) as households,
        -- A frame that changes is averaged over the study's months.
        avg(frame_count) as frame_count
    from {{ raw('survey', 'strata') }}
    group by stratum
)

select * from own
union all by name
select
    stratum,
    households
from {{ ref('nhts_strata') }}
where (select is_nhts from {{ ref('stg_survey__preset') }}) and not exists (select 1 from own)
order by stratum
