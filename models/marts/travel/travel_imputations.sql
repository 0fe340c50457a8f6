with given as (
    select * from {{ ref('int_travel__given_answers') }}
    semi join {{ ref('int_travel__donors') }} using (level, column_name)
),

answers as (
    select
        given.*,
        records.household_id,
        records.person_id
    from given
    inner join {{ ref('int_travel__records') }} as records using (level, record_no)
)

select
    links.level,
    links.column_name,
    recipient.household_id,
    recipient.person_id,
    recipient.value as raw_value,
    donor.value,
    donor.household_id as donor_household_id,
    donor.person_id as donor_person_id,
    links.classes
from {{ ref('int_travel__donors') }} as links
inner join answers as recipient using (level, column_name, record_no)
inner join answers as donor
    on
        links.level = donor.level
        and links.column_name = donor.column_name
        and links.donor_no = donor.record_no
order by links.level, links.column_name, recipient.household_id, recipient.person_id
