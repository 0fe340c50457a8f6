{% set factors = raw('survey', 'trip_factors') %}
{% set names = rows_of(ref('ingest_survey'), 'select column_name from (describe ' ~ factors.render() ~ ')') | map('first') | list %}
{% set keys = columns_at('trip', survey_columns()).values() | selectattr('column_name', 'in', names) | rejectattr('column_name', 'eq', 'factor') | list %}
select
    records.trip_no,
    factors.factor
from {{ with_answers('trip', keys) }}
inner join {{ factors }} as factors
    on
        {% for key in keys %}
            cast({{ answer(key) }} as varchar) is not distinct from factors.{{ quoted(key.column_name) }}
            and
        {% endfor %}
        true
union all
select
    trip_no,
    purpose_factor as factor
from {{ ref('stg_survey__trips') }}
where {{ var('purpose_factors') | as_bool }}
