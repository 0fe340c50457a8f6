-- Each stratum's goal for each month, with the yields that apply then.
with strata as (
    select
        stratum,
        households / sum(households) over () as share
    from {{ raw('mailout', 'mailout_strata') }}
),

months as (
    select
        month,
        days / sum(days) over () as share
    from {{ ref('months') }}
),

yields as (
    select * from {{ raw('mailout', 'yields') }}
)

select
    strata.stratum,
    months.month,
    {{ var('mailout_completes') | float }} * strata.share * months.share as goal,
    yields.mail_day,
    yields.travel_day,
    yields.yield
from strata
cross join months
left join yields
    on strata.stratum = yields.stratum and months.month = coalesce(yields.month, months.month)
-- Yields by month plan only their own months.
where months.month in (select coalesce(given.month, months.month) from yields as given)
-- A month's own yields come before those for any month.
qualify
    (yields.month is not null)
    = bool_or(yields.month is not null) over (partition by strata.stratum, months.month)
order by strata.stratum, months.month, yields.mail_day, yields.travel_day
