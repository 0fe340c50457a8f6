-- Each record's category in each margin.
{% do check_survey() %}
{% set merges = by_column('merge_categories') %}

select
    '' as level,
    '' as margin,
    0 as _row,
    0 as _household,
    '' as category
where false
{% for level, records in {
    'household': ref('int_travel__households'), 'person': ref('int_travel__people')
}.items() %}
    {% set names = column_names(records) %}
    {% set calendar = margin_names(level, "source = 'the calendar'") %}
    {% for margin in margin_names(level) %}
        {% set category = "printf('%02d', _" ~ margin ~ ')' if margin in calendar
            else ("'all'" if margin == 'total' else category_in(margin, names)) %}
        union all
        select
            '{{ level }}' as level,
            {{ text(margin) }} as margin,
            _row,
            {{ household_row(level) }} as _household,
            {{ merged(category, merges.get(margin)) }} as category
        from {{ records }}
    {% endfor %}
{% endfor %}
