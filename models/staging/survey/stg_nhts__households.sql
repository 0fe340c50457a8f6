with householders as (
    select
        houseid,
        {{ nhts_category('householder_age', 'r_age') }} as age,
        {{ nhts_category('education', 'educ') }} as education,
        {{ nhts_category('sex', 'r_sex_imp') }} as sex
    from {{ raw('survey', 'nhts_persons') }}
    where personid = '01'
)

{% set households = raw('survey', 'nhts_households') %}

select
    households.houseid as household_id,
    {{ nhts_category('stratum', 'stratumid') }} as stratum,
    -- FHWA weights in 18 strata, and estimates variance in 20.
    households.stratumid as variance_stratum,
    cast(null as double) as design_weight,
    cast(null as date) as travel_date,
    cast(households.travday as integer) as _day,
    cast(households.tdaydate as integer) % 100 as _month,
    {{ nhts_weights('wthhfin') }},
    {{ nhts_category('size', 'hhsize') }} as size,
    {{ nhts_category('income', 'hhfaminc_imp') }} as income,
    {{ nhts_category('income_band', 'hhfaminc_imp') }} as income_band,
    {{ nhts_race('hh_hisp', 'hh_race') }} as race,
    {{ nhts_category('tenure', 'homeown' if 'homeown' in column_names(households) else 'null') }}
        as tenure,
    householders.age,
    householders.education,
    householders.sex as householder_sex,
    households.hhvehcnt as vehicles,
    households.*
from {{ households }} as households
left join householders using (houseid)
