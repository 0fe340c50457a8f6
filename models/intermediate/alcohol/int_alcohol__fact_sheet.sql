with shares as (
    select
        *,
        sum(if(category = 'unknown', total, 0)) over whole / sum(total) over whole as unknown_part
    from {{ ref('int_alcohol__pooled_shares') }}
    where subject = 'fact_sheet'
    window whole as (partition by year, area, state, population, breakdown, band)
)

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
    method,
    methods.year_status,
    methods.states,
    nullif(concat_ws(
        '; ', methods.warning, {{ many_unknown('shares.unknown_part', 'breakdown') }},
        case
            when breakdown = 'vehicle_type' and year >= 2020 then {{ warning('classed_by_vin') }}
        end,
        case
            when
                method = 'glom' and breakdown = 'month' and breakdown not in (
                    select known.column_name
                    from {{ ref('config_alcohol__modelled_columns') }} as known
                )
                then {{ warning('unmodelled', columns='breakdown') }}
        end
    ), '') as warning
from shares
inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, method, state)
left join {{ ref('fact_sheet_categories') }} as words using (breakdown, category)
where methods.is_headline
order by year, area, state, shares.population, breakdown, words.category_order, shares.band_no
