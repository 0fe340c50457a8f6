-- Blanks that make a measure too low, and usual measures that their columns cannot give.
{% set records, left_out, read = survey_records(), [], [] %}
{% for measure in travel_measures(left_out) %}
    {% for name in measure.reads if (measure.level, name) not in read %}
        {% do read.append((measure.level, name)) %}
    {% endfor %}
{% endfor %}

select
    '' as input,
    '' as column_name,
    '' as note,
    0 as row_count,
    '' as example,
    false as is_warning
where false
{% for level, name in read %}
    union all
    select
        '{{ level }}s' as input,
        {{ text(name) }} as column_name,
        {{ text('Where "' ~ name ~ '" is blank or missing, a record adds nothing to its totals.') }}
            as note,
        count(*) - count({{ answer(name) }}) as row_count,
        min(household_id) filter ({{ answer(name) }} is null) as example,
        count({{ answer(name) }}) < 0.98 * count(*) as is_warning
    from {{ records[level] }}
{% endfor %}
{% for measure in left_out %}
    union all
    select
        '{{ measure.level }}s' as input,
        '{{ measure.column }}' as column_name,
        {{ text('There is no estimate of ' ~ measure.name ~ ': ' ~ measure.fault ~ '.') }} as note,
        count({{ measure.column }}) as row_count,
        cast(min({{ measure.column }}) as varchar) as example,
        true as is_warning
    from {{ records[measure.level] }}
{% endfor %}
