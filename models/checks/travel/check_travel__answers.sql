with measure_columns as (
    select
        measure,
        fault,
        level,
        unnest(column_names) as column_name
    from {{ raw('survey', 'survey_measures') }}
    where has_columns
),

answered as (
    select
        level,
        column_name,
        count(*) as records,
        count(value) as filled,
        min(household_no) filter (value is null) as household_no,
        arg_min(value, (coalesce(number, 0), value)) as least_value
    from ({{ answer_rows(survey_columns() | selectattr('is_measured') | list, fills=true) }})
    semi join measure_columns using (level, column_name)
    where value is distinct from {{ not_asked() }}
    group by all
)

select -- noqa: AM07
    if(answered.filled < 0.98 * answered.records, 'often_blank', 'blank_answers') as code,
    level || 's' as input,
    column_name,
    answered.records - answered.filled as row_count,
    households.household_id as example,
    column_name as only_column
from answered
inner join {{ ref('stg_survey__households') }} as households using (household_no)
semi join (select * from measure_columns where fault is null) using (level, column_name)
union all by name
select
    'no_estimate' as code,
    level || 's' as input,
    column_name,
    answered.filled as row_count,
    answered.least_value as example,
    json_object('measure', measure_columns.measure, 'fault', measure_columns.fault) as details
from measure_columns
inner join answered using (level, column_name)
where measure_columns.fault is not null
union all by name
select
    'absent_value' as code,
    'settings' as input,
    unnest(absent_values)[1] as column_name,
    unnest(absent_values)[2] as example,
    json_object('measure', measure) as details,
    measure_no as only_measure_no
from {{ raw('survey', 'survey_measures') }}
union all by name
select
    'hot_deck' as code,
    donors.level || 's' as input,
    donors.column_name,
    count(*) as row_count,
    min(households.household_id) as example
from {{ ref('int_travel__donors') }} as donors
left join {{ ref('stg_survey__persons') }} as persons
    on donors.level = 'person' and donors.record_no = persons.person_no
inner join {{ ref('stg_survey__households') }} as households
    on coalesce(persons.household_no, donors.record_no) = households.household_no
group by donors.level, donors.column_name
union all by name
select
    'too_many_categories' as code,
    'sample' as input,
    variable as column_name
from {{ ref('int_travel__response_classes') }}
where kind = 'identifier'
