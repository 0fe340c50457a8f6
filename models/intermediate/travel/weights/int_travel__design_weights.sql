with candidates as (
    select
        household_no,
        steps.design_weight as from_frame,
        households.design_weight as as_given,
        strata.equal_weight as from_strata,
        (select max(total) from {{ ref('int_travel__margin_totals') }} where level = 'household')
        / count(*) over () as from_total
    from {{ ref('stg_survey__households') }} as households
    left join {{ ref('int_travel__design_steps') }} as steps using (household_no)
    left join {{ ref('int_travel__stratum_totals') }} as strata using (stratum)
),

-- One source serves every household: weights from two would not be on one scale.
chosen as (
    select
        case count(*)
            when count(from_frame) then 1
            when count(as_given) then 2
            when count(from_strata) then 3
            when count(from_total) then 4
            else error(
                'InputError: Nothing says how many households the survey stands for. Give '
                || 'households a design_weight, add a strata table, or give counts in targets (or '
                || 'a row with the margin "total").'
            )
        end as source_no
    from candidates
)

select
    household_no,
    list_extract([from_frame, as_given, from_strata, from_total], source_no) as design_weight,
    case source_no
        when 1 then 'from the frame and the sample, in four steps'
        when 2 then 'as given in households'
        when 3 then 'none given: stratum households / respondents'
        else 'none given: all households / respondents'
    end as source
from candidates
cross join chosen
order by household_no
