{% set inputs = built_relations({
    'alcohol': 'ingest_fars', 'travel': 'ingest_survey', 'mailout': 'ingest_mailout', 'risk': 'ingest_vmt'
}) %}

with facts as (
    select * from {{ ref('int_run__facts') }}
    {% for relation in inputs %}
        union
        select * from {{ relation }}
    {% endfor %}
    {% for relation in built_relations({'travel': 'int_travel__design_weights'}) %}
        union
        select
            'design_weights' as name,
            source as value
        from {{ relation }}
    {% endfor %}
)

select
    name,
    -- Results are synthetic if any input is. Inputs of one name each have their hash.
    if(name = 'is_synthetic', max(value), string_agg(value, ', ' order by value)) as value
from facts
group by name
order by name
