-- Each record's category in each margin.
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
    {% for margin in margin_names(level) %}
        union all
        select
            '{{ level }}' as level,
            {{ text(margin) }} as margin,
            _row,
            {{ household_row(level) }} as _household,
            {{ merged(category_in(margin, names), merges.get(margin)) }} as category
        from {{ records }}
    {% endfor %}
{% endfor %}
