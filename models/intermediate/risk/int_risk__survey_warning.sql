{{ only_with_input() -}}
{% if has_product('travel') %}
    select max(warnings.warning) as warning
    from {{ ref('int_travel__warnings') }} as warnings
    inner join {{ ref('int_travel__weight_sets') }} as sets using (method, days)
    where
        warnings.measure = 'vehicle_miles'
        and warnings.breakdown = 'total'
        and days = 7
        and sets.level = 'trip'
        and sets.is_preferred
{% else %}
    select cast(null as varchar) as warning
{% endif %}
