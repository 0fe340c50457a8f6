select
    year,
    area,
    state,
    forecasts.population,
    forecasts.band,
    forecasts.total,
    forecasts.count,
    forecasts.low,
    forecasts.high,
    forecasts.se,
    forecasts.share,
    rates.rate,
    rates.rate_low,
    rates.rate_high,
    rates.rate_years,
    rates.chance_low,
    rates.chance_mid,
    rates.chance_high,
    'forecast' as method,
    false as is_preferred,
    forecasts.reference_years,
    forecasts.states,
    concat_ws(
        '; ', {{ warning('forecast') }},
        {{ joined_warnings('list_append(rates.warnings, forecasts.warning)') }}
    ) as warning
from {{ ref('int_alcohol__forecasts') }} as forecasts
left join (
    select
        *,
        'fatalities_by_driver_bac' as population,
        '.08+' as band
    from {{ ref('int_alcohol__forecast_rates') }}
) as rates using (year, area, state, population, band)
where not forecasts.is_backtest
order by year, area, state, forecasts.population, forecasts.band
