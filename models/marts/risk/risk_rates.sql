with doubts as (
    select
        year,
        unnest([state, if(state = 'PR', null, 'all')]) as doubted_state,
        label
    from {{ ref('check_risk__rates') }}
),

labelled as (
    select
        pairs.* replace (
            nullif(concat_ws(
                '; ',
                pairs.warning,
                case when pairs.survey_year is null then doubts.label end,
                case when pairs.has_odd_total then {{ warning('odd_survey_rate') }} end,
                case when pairs.survey_year is not null then survey.warning end,
                case when pairs.year != pairs.survey_year then {{ warning('years_differ') }} end
            ), '') as warning
        )
    from {{ ref('int_risk__pairs') }} as pairs
    cross join {{ ref('int_risk__survey_warning') }} as survey
    left join (select distinct * from doubts) as doubts
        on
            pairs.year = doubts.year
            and coalesce(pairs.categories['state'], 'all') = doubts.doubted_state
)

select
    cast(year as integer) as year,
    survey_year,
    measure,
    breakdown,
    coalesce(categories['age_group'], 'all') as age_group,
    coalesce(categories['sex'], 'all') as sex,
    coalesce(categories['time_of_day'], 'all') as time_of_day,
    coalesce(categories['mode'], 'all') as mode,
    coalesce(categories['state'], 'all') as state,
    rate,
    se,
    low,
    high,
    count,
    count_se,
    miles,
    miles_se,
    is_reliable and {{ roadtally._is_reliable_estimate('count', 'rate', 'se') }} as is_reliable,
    method,
    false as lacks_police_drinking,
    states,
    warning
from ({{ with_rates('labelled') }})
order by measure, year, breakdown, age_group, sex, time_of_day, mode, state
