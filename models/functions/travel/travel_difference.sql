{%- set statistics, keys = roadtally._difference_statistics('y'), ['domain', 'category_'] -%}
{%- set is_reference = 'cast(_kind as varchar) = cast(reference as varchar)' -%}
with {{ caller_records({'y': 'value', 'kind': 'category'}) }},

_rows as not materialized ({{ roadtally._difference_rows('_records', 'y', '_kind', is_reference, 'weight_', ['domain']) }}),

{{ with_errors(
    roadtally._differences(function_taylor('_rows', statistics, keys), keys | join(', ')), keys, '_rows',
    roadtally._weighted_estimate(statistics[1], 'weight_') ~ ' - ' ~ roadtally._weighted_estimate(statistics[2], 'weight_'),
    ['value', 'category'], roadtally._is_reliable_difference('_quoted')
) }},

-- The check comes first, as a reference that nobody has may leave no figure to check.
_checked as (
    select _figures.*, estimate / nullif(_quoted, 0) as _t
    from (
        select case when bool_or({{ is_reference }}) then true else error(concat(
            'travel_difference needs reference := one of the values of ', category, ': ',
            array_to_string(list_sort(list(distinct _kind))[:12], ', '), '.'
        )) end as is_sound
        from _given
    ) as _reference
    left join _figures on true
    where coalesce(category_ is not null, false) = _reference.is_sound
)

{{ function_results(
    'category_ as category, ' ~ figure_columns() ~ ', ' ~ roadtally._t_tail('_t', 'df') ~ ' as p_value', keys, '_checked'
) }}
