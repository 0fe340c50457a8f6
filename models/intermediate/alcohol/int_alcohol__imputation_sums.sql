-- From a record to its interval, 3 of 4: the sums, and only they, become a row for each imputation.
select
    * exclude (band_weights, band_squares),
    cast(generate_subscripts(band_weights, 1) as integer) as imputation,
    unnest(band_weights) as band_weight,
    unnest(band_squares) as band_squares
from {{ ref('int_alcohol__band_sums') }}
