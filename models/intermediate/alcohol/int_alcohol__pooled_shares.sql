-- From a record to its interval, 4 of 4: combine the imputations by Rubin's rules.
with imputations as (
    select * from {{ ref('int_alcohol__imputation_sums') }}
    where method != 'discriminant'
),

pooled as (
    {{ roadtally._pool_shares(
        'imputations', ['year', 'area', 'method', 'group_no', 'band_no'], var('confidence')
    ) }}
)

select
    sums.* exclude (
        imputation, total_weight, total_squares, untested_weight, band_weight, band_squares
    ),
    sums.total_weight as total,
    -- The 1986 method has no standard error.
    coalesce(pooled.count, sums.band_weight) as count,
    coalesce(pooled.share, sums.band_weight / sums.total_weight) as share,
    pooled.* exclude (year, area, method, group_no, band_no, total, count, share, is_reliable),
    {{ is_reliable('coalesce(pooled.is_reliable, false)') }} as is_reliable,
    sums.untested_weight / sums.total_weight as untested_share
from {{ ref('int_alcohol__imputation_sums') }} as sums
left join pooled using (year, area, method, group_no, band_no)
inner join {{ ref('int_alcohol__methods') }} using (year, area, method, state)
where sums.imputation = 1
