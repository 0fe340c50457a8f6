{% set normal = roadtally._normal_quantile(var('confidence')) %}

with counts as (
    select
        year,
        area,
        method,
        population,
        imputation,
        cast(bac as double) as bac,
        -- Zeros stay, with no weight, so that an imputation in which nobody drank keeps its row.
        case when bac > 0 then people else 0 end as drinkers
    from {{ ref('int_alcohol__bac_counts') }}
    where source = 'all'
),

ranked as (
    select
        *,
        nullif(sum(drinkers) over one_imputation, 0) as n,
        bac - sum(drinkers * bac) over one_imputation / n as deviation,
        nullif(sum(drinkers) over (one_imputation order by bac), 0) as up_to,
        {{ normal }} * sqrt(n) / 2 as rank_margin
    from counts
    window one_imputation as (partition by year, area, method, population, imputation)
),

moments as (
    select
        year,
        area,
        method,
        population,
        imputation,
        max(n) as size,
        sum(drinkers * bac) / size as mean,
        sum(drinkers * power(deviation, 2)) as scatter,
        scatter / nullif(size - 1, 0) as variance,
        sum(drinkers * power(deviation, 4)) / size as fourth_moment,
        (min(bac) filter (where up_to >= n / 2) + min(bac) filter (where up_to > n / 2))
        / 2 as median,
        min(bac) filter (where up_to >= n / 2 - rank_margin) as median_low,
        min(bac) filter (where up_to >= least(n / 2 + rank_margin, n)) as median_high
    from ranked
    group by year, area, method, population, imputation
),

statistics as (
    select
        year,
        area,
        method,
        population,
        coalesce(size, 0) as drinkers,
        unnest(['mean', 'median', 'sd']) as statistic,
        unnest([mean, median, sqrt(variance)]) as one_estimate,
        unnest([
            {{ roadtally._mean_variance('scatter', 'size', 'size') }},
            -- Woodruff's interval. BACs are whole numbers, so its longer side is used.
            case
                when size > 1
                    then pow(greatest(median - median_low, median_high - median) / {{ normal }}, 2)
            end,
            -- The variance of s^2, then the delta method.
            (fourth_moment - variance * variance * (size - 3) / nullif(size - 1, 0))
            / size / nullif(4 * variance, 0)
        ]) as one_variance
    from moments
),

pooled as (
    {{ roadtally.rubin_pool(
        'statistics', 'one_estimate', 'one_variance',
        ['year', 'area', 'method', 'population', 'statistic'], var('confidence')
    ) }}
),

sizes as (
    select
        year,
        area,
        method,
        population,
        avg(drinkers) as drinkers
    from statistics
    group by all
)

select
    year,
    area,
    method,
    population,
    pooled.statistic,
    sizes.drinkers,
    pooled.estimate,
    pooled.se,
    pooled.low,
    pooled.high,
    pooled.df,
    pooled.imputation_se,
    {{ is_reliable(roadtally._is_reliable_mean('sizes.drinkers', 'pooled.se')) }} as is_reliable,
    false as lacks_police_drinking,
    methods.is_preferred,
    methods.states,
    methods.warning
from pooled
inner join sizes using (year, area, method, population)
inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, method)
where methods.state = 'all'
order by all
