-- Addresses of unknown eligibility count as not responding, as in the plan.
select
    household_id,
    sample.disposition = 'respondent' as has_responded,
    answers.column_name as variable,
    answers.value,
    case when answers.is_number then cast(answers.value as double) end as number
from {{ ref('stg_survey__sample') }} as sample
inner join {{ ref('stg_survey__sample_answers') }} as answers using (household_id)
where
    sample.disposition != 'ineligible'
    and (
        answers.column_name not in ('household_id', 'stratum')
        or list_contains(
            cast(lower({{ as_json(var('nonresponse_variables') or []) }}) as varchar[]),
            answers.column_name
        )
    )
