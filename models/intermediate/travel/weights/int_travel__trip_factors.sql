{% set factors = raw('survey', 'trip_factors') %}
{% set query = 'select column_name from (describe ' ~ factors.render() ~ ')' %}
{% set names = rows_of(ref('ingest_survey'), query) | map('first')
    | reject('eq', 'factor') | list %}
{% set keys = columns_at('trip', survey_columns()).values()
    | selectattr('column_name', 'in', names) | list %}
select
    records.trip_no,
    factors.factor
from {{ with_answers('trip', keys) }}
inner join {{ factors }} as factors
    on
        true
        -- noqa: disable=LT02
        {% for key in keys %}
            and factors.{{ quoted(key.column_name) }}
                is not distinct from cast({{ answer(key) }} as varchar)
        {% endfor %}
-- noqa: enable=LT02
union all
select
    trip_no,
    purpose_factor as factor
from {{ ref('stg_survey__trips') }}
where {{ var('purpose_factors') | as_bool }}
