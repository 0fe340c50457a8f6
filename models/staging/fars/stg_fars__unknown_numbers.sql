{% set kept = fars_kept(var('fars_columns')) %}

{% for table in fars_coded_columns() %}
    select
        '{{ table }}' as input,
        column_name,
        row_count
    from (
        unpivot (
            select count(case when {{ is_code_for_number(kept) }} then {{ kept }} end)
            from {{ raw('fars', table) }}
        ) on columns(*) into name column_name value row_count -- noqa: AL03
    )
    {{ 'union all' if not loop.last }}
{% endfor %}
