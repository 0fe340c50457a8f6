-- From a record to its interval, 3 of 4: add up the indicators, in each imputation by itself.
with sums as (
    select
        year,
        group_no,
        method,
        band_no,
        imputation,
        sum(weight * is_in_band) as band_weight,
        sum(squares * is_in_band) as band_squares,
        sum(weight) as total_weight,
        sum(squares) as total_squares,
        sum(untested_weight) as untested_weight
    from {{ ref('int_alcohol__indicators') }}
    group by all
)

select
    sums.*,
    groups.area,
    groups.population,
    groups.breakdown,
    groups.category,
    bands.band
from sums
inner join {{ ref('int_alcohol__groups') }} as groups using (group_no)
inner join {{ ref('config_alcohol__bands') }} as bands using (band_no)
where sums.total_weight > 0
-- In one order, so that other years cannot change the last digits of the pooled figures.
order by sums.imputation, sums.group_no, sums.method, sums.band_no
