{% set donors = ref('int_travel__donors') %}
{% set staged = staged_records() %}

select
    {% for name in [
        'level', 'column_name', 'household_id', 'person_id', 'raw_value', 'value',
        'donor_household_id', 'donor_person_id'
    ] %}
        '' as {{ name }},
    {% endfor %}
    '' as classes
where false
{% for level, name in imputed_columns() %}
    union all
    select
        links.level,
        links.column_name,
        recipient.household_id,
        {{ 'recipient.person_id' if level == 'person' else "'all'" }} as person_id,
        cast(recipient.{{ quoted(name) }} as varchar) as raw_value,
        cast(donor.{{ quoted(name) }} as varchar) as value,
        donor.household_id as donor_household_id,
        {{ 'donor.person_id' if level == 'person' else "'all'" }} as donor_person_id,
        links.classes
    from {{ donors }} as links
    inner join {{ staged[level] }} as recipient on links._row = recipient._row
    inner join {{ staged[level] }} as donor on links.donor_row = donor._row
    where links.level = '{{ level }}' and links.column_name = {{ text(name) }}
{% endfor %}
order by level, column_name, household_id, person_id
