select
    {% for band in roadtally.bac_bands([8]) %}
    {{ roadtally.band_indicator('b', band.low, band.high) }} as {{ roadtally.identifier(band.band) }},
    {% endfor %}
    b
from (select distinct b from {{ source('raw', 'bac_cases') }}) as bacs
