-- `--select tag:alcohol` leaves other products unbuilt, so this model looks at which exist.
{% set relations = built_relations({
    'alcohol': ['ingest_fars', 'check_alcohol__notes'],
    'travel': ['ingest_survey', 'check_travel__notes'],
    'mailout': ['ingest_mailout', 'stg_mailout__notes'],
    'risk': ['ingest_vmt', 'check_risk__notes']
}) %}

select
    '' as name,
    '' as value,
    '' as code,
    '' as input,
    '' as column_name,
    '' as note,
    0 as row_count,
    '' as example,
    false as is_warning
where false
{% for relation in relations %}
    union all by name
    select * from {{ relation }}
{% endfor %}
