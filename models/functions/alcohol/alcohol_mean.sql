{% set formula = roadtally._mean_formula('@bac', roadtally._in_band('@bac', '@low'), '@weight', var('confidence')) %}
{{ imputed_aggregate('alcohol_mean', formula, ['at_least']) }}
