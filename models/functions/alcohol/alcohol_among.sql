{% set formula = roadtally._among_formula(roadtally._in_band('@bac', '@low', '@high'), '@weight', '@condition', var('confidence')) %}
{{ imputed_aggregate('alcohol_among', formula, ['threshold', 'condition']) }}
