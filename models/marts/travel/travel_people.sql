with own as (
    {{ kept_survey_columns('person', ref('travel_households'), 'household_id') }}
),

imputed as (
    select
        record_no as person_no,
        list(column_name order by column_name) as imputed_columns
    from {{ ref('int_travel__donors') }}
    where level = 'person'
    group by record_no
)

select
    persons.household_id,
    persons.person_id,
    coalesce(imputed.imputed_columns, []) as imputed_columns,
    weights.* exclude (level, record_no),
    own.* exclude (_row)
from {{ ref('stg_survey__persons') }} as persons
left join imputed using (person_no)
inner join {{ ref('int_travel__record_weights') }} as weights
    on person_no = weights.record_no and weights.level = 'person'
inner join own on person_no = own._row
order by person_no
