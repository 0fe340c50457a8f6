{{ only_with_input() -}}
select
    'estimates' as subject,
    *
from ({{ band_rows(var('bac_thresholds')) }})
union all
-- NHTSA's fact sheet goes by .08, whatever the setting says.
select
    'fact_sheet' as subject,
    *
from ({{ band_rows([8]) }})
