{%- set share, keys = roadtally._ratio_of('is_in_', 1), ['domain', 'category_'] -%}
with {{ caller_records({'y': "'1'", 'kind': 'category'}) }},

_rows as not materialized ({{ roadtally._share_rows('_records', '_kind', 'weight_') }}),

{{ with_errors(
    function_taylor('_rows', [share], keys), keys, '_rows', roadtally._weighted_estimate(share, 'weight_'), ['category'],
    is_share='true'
) }}

{{ function_results('category_ as category, ' ~ figure_columns() ~ ', unnest(' ~ wilson_limits() ~ ')', keys) }}
