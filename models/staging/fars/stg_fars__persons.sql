with decoded as (
    {{ fars_decoded('person', var('fars_columns')) }}
)

select
    year,
    area,
    st_case,
    veh_no,
    per_no,
    replace(decoded.per_typ_meaning, 'non_motor_occupant', 'other_nonoccupant') as person_type,
    -- NHTSA gives no BAC to someone in a conveyance without a motor, such as a buggy.
    decoded.per_typ_meaning in ('driver', 'pedestrian', 'pedalcyclist', 'other_nonoccupant')
        as needs_bac,
    decoded.inj_sev_meaning as survival,
    case when decoded.age_meaning = 'years' then decoded.age end as age,
    decoded.sex_meaning as sex,
    decoded.drinking_meaning as police_drinking,
    coalesce(decoded.rest_use_meaning, decoded.man_rest_meaning) as restraint_use,
    decoded.helm_use_meaning as helmet_use,
    decoded.kept as person_columns,
    if(decoded.test_res_meaning is null, decoded.alc_res, decoded.test_res) as test_code,
    cast(case
        when decoded.test_res_meaning = 'hundredths' then decoded.test_res
        when decoded.alc_res_meaning = 'hundredths' then decoded.alc_res
        -- NHTSA truncates: .079 is under .08.
        when decoded.alc_res_meaning = 'thousandths' then decoded.alc_res // 10
    end as tinyint) as tested_bac,
    miper.bacs as published_bacs
from decoded
left join {{ raw('fars', 'miper') }} as miper using (year, area, st_case, veh_no, per_no)
