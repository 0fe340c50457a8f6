with decoded as (
    {{ fars_decoded('vehicle', var('fars_columns')) }}
),

counted as (
    select
        *,
        if(prev_acc_meaning = 'count', prev_acc, 0) as crash_count,
        if(prev_dwi_meaning = 'count', prev_dwi, 0) as dwi_count,
        if(prev_spd_meaning = 'count', prev_spd, 0) as speeding_count,
        -- From 2018 there are three kinds of suspension.
        if(prev_sus_meaning = 'count', prev_sus, 0)
        + if(prev_sus1_meaning = 'count', prev_sus1, 0)
        + if(prev_sus2_meaning = 'count', prev_sus2, 0)
        + if(prev_sus3_meaning = 'count', prev_sus3, 0) as suspension_count,
        if(prev_oth_meaning = 'count', prev_oth, 0) as other_count,
        list_contains([
            prev_acc_meaning, prev_dwi_meaning, prev_spd_meaning, prev_oth_meaning,
            prev_sus_meaning, prev_sus1_meaning, prev_sus2_meaning, prev_sus3_meaning
        ], 'unknown') as has_unknown_count
    from decoded
),

totalled as (
    select
        *,
        crash_count + dwi_count + speeding_count + suspension_count as tabled_count,
        tabled_count + other_count as incident_count
    from counted
)

select
    totalled.year,
    totalled.area,
    totalled.st_case,
    totalled.veh_no,
    case totalled.body_typ_meaning
        when 'truck' then totalled.tow_veh_meaning
        else totalled.body_typ_meaning
    end as body_class,
    totalled.impacts_meaning as impact_role,
    totalled.l_status_meaning as licence,
    case
        when totalled.incident_count >= 3 then '3+'
        when totalled.has_unknown_count then 'unknown'
        else cast(totalled.incident_count as varchar)
    end as prior_incidents,
    totalled.kept as vehicle_columns,
    case
        when totalled.tabled_count > 0
            then concat_ws(
                '+',
                case when totalled.crash_count > 0 then 'crash' end,
                case when totalled.dwi_count > 0 then 'dwi' end,
                case when totalled.speeding_count > 0 then 'speeding' end,
                case when totalled.suspension_count > 0 then 'suspension' end
            )
        when totalled.has_unknown_count then 'unknown'
        else 'none'
    end as prior_record
from totalled
