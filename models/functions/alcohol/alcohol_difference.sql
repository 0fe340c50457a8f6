{% set formula = roadtally._difference_formula(roadtally._in_band('@bac', '@low', '@high'), '@weight', '@condition', '@known', var('confidence')) %}
{{ imputed_aggregate('alcohol_difference', formula, ['threshold', 'condition']) }}
