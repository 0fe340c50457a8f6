select
    year,
    area,
    state,
    population,
    band,
    forecasts.total,
    forecasts.count as forecast,
    forecasts.low,
    forecasts.high,
    estimates.count as published,
    forecasts.count - estimates.count as miss,
    -- The margin is for rounding, where nobody is imputed.
    estimates.count between forecasts.low - 1e-6 and forecasts.high + 1e-6 as is_covered,
    forecasts.reference_years,
    forecasts.states,
    {{ joined_warnings('[forecasts.warning, estimates.warning]') }} as warning
from {{ ref('int_alcohol__forecasts') }} as forecasts
inner join {{ ref('alcohol_estimates') }} as estimates using (year, area, state, population, band)
where forecasts.is_backtest and estimates.method = 'published' and estimates.breakdown = 'state'
order by all
