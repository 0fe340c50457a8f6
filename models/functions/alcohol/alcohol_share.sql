{% set formula = roadtally._share_formula(roadtally._in_band('@bac', '@low', '@high'), '@weight', '@known', var('confidence')) %}
{{ imputed_aggregate('alcohol_share', formula, ['threshold']) }}
