{% set terms = aggregate_terms() %}
{% set formula = roadtally._mean_formula('@bac', roadtally._in_band('@bac', as_number('at_least')), terms.weight, var('confidence')) %}
{{ imputed_aggregate('alcohol_mean', formula, terms, ['at_least']) }}
