{% set first %}
    records.household_id,
    records.person_id,
    coalesce(map_keys(imputed.answers), []) as imputed_columns
{% endset %}

{% set joins %}
    left join (select * from {{ ref('int_travel__filled') }} where level = 'person') as imputed
        on records.person_no = imputed.record_no
{% endset %}

{{ travel_records('person', first, joins) }}
