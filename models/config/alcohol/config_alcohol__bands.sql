with given as (
    select cast({{ as_json(roadtally.bac_bands(var('bac_thresholds'))) }} as json[]) as bands
),

listed as (
    select
        generate_subscripts(bands, 1) as band_no,
        unnest(bands) as band
    from given
)

select
    cast(band_no as integer) as band_no,
    band ->> 'band' as band,
    cast(band ->> 'low' as tinyint) as low,
    cast(coalesce(band ->> 'high', '94') as tinyint) as high,
    (band ->> 'high') is null as is_open
from listed
