{% set used = survey_columns() | selectattr('is_for_hot_deck') | list %}
{% for level in ['household', 'person'] %}
    {% set columns = used | selectattr('level', 'eq', level)
        | selectattr('home_level', 'eq', level) | list %}
    select
        '{{ level }}' as level,
        {% for column in columns %}
            {{ answer(column, 'false') }} as {{ quoted(level ~ ' ' ~ column.column_name) }},
            {% if column.has_universe %}
                of_{{ level }}.{{ quoted(column.column_name ~ '_was_asked') }}
                    as {{ quoted('asked ' ~ level ~ ' ' ~ column.column_name) }},
            {% endif %}
        {% endfor %}
        records.{{ level }}_no as record_no,
        records.household_no,
        records.household_id{{ " || '/' || records.person_id" if level == 'person' }} as ids
    from {{ with_answers(level, columns, fills=false) }}
    -- Without a gap, nothing is needed.
    where {{ used | selectattr('may_be_filled') | list | length }} > 0
    {{ 'union all by name' if not loop.last }}
{% endfor %}
