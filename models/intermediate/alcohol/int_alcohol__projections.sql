with latest as (
    select
        area,
        state,
        measure,
        max(year) as last_whole_year
    from {{ ref('int_alcohol__measure_years') }}
    where is_whole_year
    group by all
),

-- The least squares line through five years, numbered -2 to 2, whose squares add up to 10.
lines as (
    select
        *,
        count as mean,
        list_dot_product(counts, [-2, -1, 0, 1, 2]) / 10 as slope,
        sqrt(greatest(5 * list_var_pop(counts) - 10 * slope * slope, 0) / 3) as scatter,
        -- Five years can lie near a line by chance, so a year's own error sets a floor.
        greatest(
            {{ roadtally.t_quantile(3, var('confidence')) }} * scatter, margin * sqrt(5)
        ) as year_margin,
        year = latest.last_whole_year as is_latest
    from {{ ref('int_alcohol__measure_spans') }}
    inner join latest using (area, state, measure)
    where span = '5_years'
),

-- A figure is a sum of known and of new years, over a divisor.
-- `distance` adds the new ones' numbers.
figures as (
    select
        lines.*,
        horizons.ahead,
        unnest(['value', 'average_5_years']) as figure,
        unnest([0, coalesce(list_sum(lines.counts[horizons.ahead + 1:]), 0)]) as known,
        unnest([1, horizons.ahead]) as new_years,
        unnest([2 + horizons.ahead, horizons.ahead * (horizons.ahead + 5) / 2]) as distance,
        unnest([1, 5]) as divisor
    from lines
    inner join range(1, 6) as horizons (ahead) on lines.is_latest or horizons.ahead = 1
),

projected as (
    select
        *,
        (known + new_years * mean + distance * slope) / divisor as middle,
        year_margin * sqrt(new_years + new_years * new_years / 5 + distance * distance / 10)
        / divisor as reach
    from figures
)

select
    cast(year + ahead as integer) as year,
    area,
    state,
    measure,
    figure,
    year - 4 as first_year,
    year as last_year,
    slope,
    greatest(middle, 0) as projection,
    greatest(middle - reach, 0) as low,
    greatest(middle + reach, 0) as high,
    states,
    nullif(concat_ws(
        '; ', warning, testing_warning,
        case when mean + (2 + ahead) * slope < 0 then {{ warning('line_below_zero') }} end
    ), '') as warning,
    if(figure = 'value', counts[5], mean) as current_level,
    round(slope, 9) > 0 as is_rising,
    is_latest
from projected
