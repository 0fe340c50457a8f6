with householders as (
    select
        houseid,
        {{ nhts_category('householder_age', 'r_age') }} as age,
        {{ nhts_category('education', 'educ') }} as education,
        {{ nhts_category('sex', 'r_sex_imp') }} as sex
    from {{ raw('survey', 'nhts_persons') }}
    where personid = '01'
),

households as (
    select * from {{ raw('survey', 'nhts_households') }}
),

-- Not every copy of the file has this column.
tenures as (
    select
        houseid,
        homeown
    from (
        select cast(null as varchar) as homeown where false
        union all by name
        select * from households
    )
)

select
    cast(row_number() over (order by houseid) - 1 as integer) as _row,
    households.travday as _day,
    right(households.tdaydate, 2) as _month,
    houseid as household_id,
    {{ nhts_category('stratum', 'stratumid') }} as stratum,
    -- FHWA weights in 18 strata, and estimates variance in 20.
    households.stratumid as variance_stratum,
    cast(null as double) as design_weight,
    cast(null as date) as travel_date,
    households.wthhfin as published_weight,
    households.wthhfin5d as published_weight_5day,
    households.wthhfin2d as published_weight_2day,
    {{ nhts_category('size', 'hhsize') }} as size,
    {{ nhts_category('income', 'hhfaminc_imp') }} as income,
    {{ nhts_category('income_band', 'hhfaminc_imp') }} as income_band,
    {{ nhts_race('hh_hisp', 'hh_race') }} as race,
    {{ nhts_category('tenure', 'tenures.homeown') }} as tenure,
    householders.age,
    householders.education,
    householders.sex as householder_sex,
    households.hhvehcnt as vehicles,
    households.*
from households
inner join tenures using (houseid)
left join householders using (houseid)
order by _row
