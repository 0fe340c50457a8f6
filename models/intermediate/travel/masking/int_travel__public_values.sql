{% set names = parts_of(var('public_keys') + var('public_columns').values() | sum(start=[])) %}

with as_text as (
    select cast(columns({{ is_named(['household_id'] + names) }}) as varchar)
    from {{ ref('travel_households') }}
    union all by name
    select cast(columns({{ is_named(['household_id'] + names) }}) as varchar)
    from {{ ref('travel_people') }}
    union all by name
    select cast(columns({{ is_named(['household_id'] + names) }}) as varchar)
    from {{ ref('travel_trips') }}
),

given as (
    select
        column_name,
        value
    from as_text unpivot (value for column_name in (columns(*)))
    where column_name != 'household_id'
    union
    select
        column_name,
        value
    from {{ ref('stg_survey__population_counts') }}
    where value is not null
),

answers as (
    select
        column_name,
        given.value,
        {{ plain_text('given.value') }} as plain_value,
        if(list_contains(missing.plain_values, plain_value), null, given.value) as answer,
        try_cast(answer as double) as number
    from given
    left join {{ ref('config_travel__missing_values') }} as missing using (column_name)
),

rules as (
    select * from {{ ref('config_travel__coarsening') }}
)

select
    answers.column_name,
    answers.value,
    answers.answer,
    case
        when answers.answer is not null then coalesce(grouped.label, cuts.label, answers.answer)
    end as public_value,
    answers.answer is not null and cuts.label is null and answers.column_name in (
        select rules.column_name from rules where rules.at_least is not null
    ) as cannot_be_cut
from answers
left join rules as grouped using (column_name, plain_value)
left join rules as cuts
    on
        answers.column_name = cuts.column_name
        and answers.number >= cuts.at_least
        and coalesce(answers.number < cuts.below, true)
