-- Every positive final weight, ours and the agency's.
{% set records = survey_records() %}

with years as {{ annual_days() }}

{% for level, relation in records.items() %}
    select
        'computed' as method,
        '{{ level }}' as level,
        weights.days,
        records._row,
        {% if level == 'trip' %}
            weights.weight * years.annual_days * records._purpose_factor as weight
        {% else %}
            weights.weight
        {% endif %}
    from {{ relation }} as records
    inner join {{ ref('int_travel__weights') }} as weights
        on
            records.{{ weight_row(level) }} = weights._row
            and weights.level = '{{ weight_level(level) }}'
    inner join years on weights.days = years.days
    {% if level == 'trip' %}
        where years.annual_days is not null
    {% endif %}
    {% for days, suffix in weight_suffixes().items() %}
        union all
        select
            'published' as method,
            '{{ level }}' as level,
            {{ days }} as days,
            _row,
            published_weight{{ suffix }} as weight
        from {{ relation }}
        where published_weight{{ suffix }} > 0 and {{ days }} in (select years.days from years)
    {% endfor %}
    {{ 'union all' if not loop.last }}
{% endfor %}
