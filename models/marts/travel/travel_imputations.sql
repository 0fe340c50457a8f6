with records as not materialized (
    select
        'household' as level,
        household_no as record_no,
        household_id,
        'all' as person_id
    from {{ ref('stg_survey__households') }}
    union all
    select
        'person' as level,
        person_no as record_no,
        household_id,
        person_id
    from {{ ref('stg_survey__persons') }}
)

select
    links.level,
    links.column_name,
    recipient.household_id,
    recipient.person_id,
    said.code as raw_value,
    -- A flag's values have the file's own words.
    coalesce(survey.codes ->> links.value, links.value) as value,
    donor.household_id as donor_household_id,
    donor.person_id as donor_person_id,
    links.classes
from {{ ref('int_travel__donors') }} as links
inner join {{ ref('int_travel__columns') }} as survey using (level, column_name)
inner join records as recipient using (level, record_no)
inner join records as donor on links.level = donor.level and links.donor_no = donor.record_no
left join {{ raw('survey', 'no_answers') }} as said
    on
        links.level = said.level and links.column_name = said.column_name
        and recipient.household_id = said.household_id and recipient.person_id = said.person_id
order by links.level, links.column_name, recipient.household_id, recipient.person_id
