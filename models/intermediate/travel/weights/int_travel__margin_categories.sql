{% set columns, margins, merges = survey_columns(), travel_margins(), merged_categories() %}
{% for level in ['household', 'person'] %}
    {% set known = columns_at(level, columns) %}
    {% set used = [] %}
    select
        '{{ level }}' as level,
        {% for margin in margins if margin.level == level %}
            {% do used.extend(known.values() | selectattr('column_name', 'in', margin.parts)) %}
            {{ margin_category(margin, known, merges) }} as {{ quoted('by_' ~ margin.margin) }},
        {% endfor %}
        cast(null as varchar) as by_,
        records.{{ level }}_no as record_no,
        records.household_no
    from {{ with_answers(level, used) }}
    inner join {{ ref('stg_survey__households') }} as homes
        on records.household_no = homes.household_no
    {{ 'union all by name' if not loop.last }}
{% endfor %}
