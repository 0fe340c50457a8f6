with bands as (
    {{ band_rows([8]) }}
),

-- Most records have one BAC in all imputations, so alike records are counted first.
alike as (
    select
        * exclude (weight),
        sum(weight) as weight,
        sum(weight * weight) as squares
    from {{ ref('int_alcohol__sheet_records') }}
    where bacs is not null
    group by all
),

draws as (
    select
        * exclude (bacs),
        generate_subscripts(bacs, 1) as imputation,
        least(unnest(bacs), (select max(low) from bands)) as bac
    from alike
),

cells as (
    select
        * exclude (weight, squares),
        sum(weight) as weight,
        sum(squares) as squares
    from draws
    group by all
),

with_wholes as (
    select * replace (unnest([state, 'all']) as state) from cells
),

placed as (
    select
        with_wholes.*,
        bands.band_no,
        bands.band,
        has_band and bac between bands.low and bands.high as is_in_band
    from with_wholes
    inner join {{ ref('int_alcohol__places') }} as places using (year, area, state)
    cross join bands
    where breakdown = 'total' or places.has_tables
),

sums as (
    select
        year,
        area,
        state,
        population,
        breakdown,
        category,
        band_no,
        band,
        imputation,
        sum(if(is_in_band, weight, 0)) as band_weight,
        sum(if(is_in_band, squares, 0)) as band_squares,
        sum(weight) as total_weight,
        sum(squares) as total_squares
    from placed
    group by all
    -- In one order, so that other years cannot change the last digits of the pooled figures.
    order by imputation, year, area, state, population, breakdown, category, band_no
),

pooled as (
    {{ roadtally._pool_shares(
        'sums', 'year area state population breakdown category band_no band'.split(),
        var('confidence')
    ) }}
),

parts as (
    select
        *,
        sum(if(category = 'unknown', total, 0)) over whole / sum(total) over whole as unknown_part
    from pooled
    window whole as (partition by year, area, state, population, breakdown, band)
)

select
    parts.* replace (parts.is_reliable and not places.has_few_tests as is_reliable),
    -- The other categories' counts are then too low.
    case
        when unknown_part > 0.1
            then
                printf('%.0f%% are of unknown ', 100 * unknown_part)
                || replace(breakdown, '_', ' ')
    end as warning
from parts
inner join {{ ref('int_alcohol__places') }} as places using (year, area, state)
