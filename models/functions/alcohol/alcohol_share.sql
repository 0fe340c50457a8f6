{# DuckDB has no aggregate over the elements of lists, so there is a sum for each position: as many
   as this build's imputations, or NHTSA's ten. #}
{% set most = [var('imputations') | int, 10] | max %}
{% set known_weight = 'case when bacs is not null then cast(weight as double) end' %}
{% set counts, squares = [], [] %}
{% for position in range(1, most + 1) %}
    {% set in_band = roadtally._in_band('bacs[' ~ position ~ ']', 'threshold') %}
    {% do counts.append('sum(cast(weight as double) * ' ~ in_band ~ ')') %}
    {% do squares.append('sum(cast(weight as double) * weight * ' ~ in_band ~ ')') %}
{% endfor %}
{% set sums = {
    'imputations': "case when min(len(bacs)) <> max(len(bacs)) or max(len(bacs)) not between 2 and " ~ most
        ~ " then error('alcohol_share needs lists of one length, from 2 to " ~ most ~ ".')"
        ~ " when bool_or(threshold not between 1 and 94 or threshold <> floor(threshold))"
        ~ " then error('The threshold of alcohol_share is in hundredths of g/dL: 8 for .08.')"
        ~ ' else max(len(bacs)) end',
    'total': 'coalesce(sum(' ~ known_weight ~ '), 0)',
    'total_squares': 'sum(' ~ known_weight ~ ' * weight)',
    'band_weights': '[' ~ counts | join(', ') ~ ']',
    'band_squares': '[' ~ squares | join(', ') ~ ']'
} %}
{% set moments = {
    'count': 'list_avg(@band_weights)',
    'count_between': 'list_var_samp(@band_weights)',
    'count_within': 'list_avg(@band_squares)',
    'within_variance': 'list_avg(list_transform(range(1, ' ~ (most + 1) ~ '), lambda _t: '
        ~ roadtally._share_variance('@band_weights[_t]', '@band_squares[_t]', '@total', '@total_squares') ~ '))'
} %}
{{ steps_as_expression(sums, [moments] + roadtally._share_steps(var('confidence')), roadtally._share_results()) }}
