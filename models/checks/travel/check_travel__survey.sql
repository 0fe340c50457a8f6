-- Surveys that the weighting would read wrongly without failing.
with survey_columns as (
    select * from {{ ref('int_travel__columns') }}
),

trip_dates as (
    select distinct
        trips.person_no,
        answers.value
    from {{ ref('int_travel__given_answers') }} as answers
    inner join {{ ref('stg_survey__trips') }} as trips on answers.record_no = trips.trip_no
    where
        answers.level = 'trip' and answers.column_name = 'travel_date' and answers.value is not null
),

trip_weights as (
    select
        unnest(['published_weight', 'published_weight_5day', 'published_weight_2day']) as name,
        unnest([
            median(trips.published_weight / nullif(persons.published_weight, 0)),
            median(trips.published_weight_5day / nullif(persons.published_weight_5day, 0)),
            median(trips.published_weight_2day / nullif(persons.published_weight_2day, 0))
        ]) as days
    from {{ ref('stg_survey__trips') }} as trips
    inner join {{ ref('stg_survey__persons') }} as persons using (person_no)
),

problems (problem) as (
    select
        printf(
            'The setting missing_values names "%s", but the survey has no such column. '
            || 'Correct or remove it.', column_name
        )
    from {{ ref('config_travel__missing_values') }}
    anti join survey_columns using (column_name)
    where exists (select any_column.level from survey_columns as any_column)
    union all
    select 'The setting calendar_margins needs the column travel_date in households. Add it.'
    from {{ ref('stg_survey__households') }}
    where day_of_week is null and {{ var('calendar_margins') | default([], true) | length }} > 0
    having count(*) > 0
    union all
    select
        'trips: the column "travel_date" has several dates for many people, but a diary must cover '
        || 'one day. Keep one day for each household.'
    from trip_dates
    -- A late trip may carry the next day's date.
    having count(*) > 1.25 * count(distinct person_no)
    union all
    select
        printf(
            'trips: the column "%s" is about %.1f times the person weight, but a trip''s weight '
            || 'must stand for a year. Multiply it by the days in a year, or rename the column.',
            name, days
        )
    from trip_weights
    where days < 20
    union all
    select
        printf(
            'targets or benchmarks: the margin "%s" needs the column "%s", which the survey does '
            || 'not have. Add the column, or drop the margin.', margin, column_name
        )
    from {{ ref('int_travel__margin_parts') }}
    anti join survey_columns using (level, column_name)
    where margin != 'total' and not is_calendar
)

{{ stop_on('problems') }}
