-- From a record to its interval, 4 of 4: combine the imputations by Rubin's rules.
with sums as materialized (
    select * from {{ ref('int_alcohol__imputation_sums') }}
),

imputed as (
    select * from sums
    where method != 'discriminant'
),

pooled as (
    {{ roadtally._pool_shares(
        'imputed', ['year', 'group_no', 'method', 'band_no'], var('confidence')
    ) }}
),

figures as (
    select * from pooled
    union all by name
    -- The 1986 method has no standard error.
    select
        year,
        group_no,
        method,
        band_no,
        total_weight as total,
        band_weight as count,
        band_weight / total_weight as share,
        false as is_reliable
    from sums
    where method = 'discriminant'
)

select
    sums.year,
    sums.area,
    sums.population,
    sums.breakdown,
    groups.categories,
    groups.sort_key,
    sums.band,
    sums.method,
    figures.* exclude (year, method) replace (
        figures.is_reliable and not methods.has_few_tests as is_reliable
    ),
    sums.untested_weight / sums.total_weight as untested_share
from figures
inner join sums using (year, group_no, method, band_no)
inner join {{ ref('int_alcohol__groups') }} as groups using (year, group_no)
inner join {{ ref('int_alcohol__methods') }} as methods
    on sums.year = methods.year and sums.area = methods.area and sums.method = methods.method
where sums.imputation = 1
