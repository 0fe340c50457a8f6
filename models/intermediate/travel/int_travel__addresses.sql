-- Addresses that could have responded, with their frame covariates. Those of unknown eligibility
-- count as not responding, as in the plan.
select
    disposition = 'respondent' as _responded,
    * exclude (disposition, mail_date)
from {{ raw('survey', 'sample') }}
where disposition <> 'ineligible'
order by household_id
