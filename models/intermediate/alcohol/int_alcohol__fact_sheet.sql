select
    year,
    area,
    state,
    shares.population,
    breakdown,
    category,
    words.label,
    words.category_order,
    shares.band,
    cast(shares.total as bigint) as total,
    shares.count,
    shares.count_low,
    shares.count_high,
    shares.share,
    shares.se,
    shares.low,
    shares.high,
    shares.wilson_low,
    shares.wilson_high,
    shares.is_reliable,
    places.method,
    places.year_status,
    places.states,
    nullif(concat_ws(
        '; ', places.warning, shares.warning,
        case
            when breakdown = 'vehicle_type' and year >= 2020
                then 'NHTSA classes vehicles by VIN from 2020, so its figures differ'
        end,
        case
            when
                places.method = 'glom' and breakdown = 'month' and breakdown not in (
                    select known.column_name
                    from {{ ref('config_alcohol__modelled_columns') }} as known
                )
                then {{ unmodelled_warning('breakdown') }}
        end
    ), '') as warning
from {{ ref('int_alcohol__sheet_shares') }} as shares
inner join {{ ref('int_alcohol__places') }} as places using (year, area, state)
left join {{ ref('fact_sheet_categories') }} as words using (breakdown, category)
order by year, area, state, shares.population, breakdown, words.category_order, shares.band_no
