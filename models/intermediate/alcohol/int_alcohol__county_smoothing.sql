-- docs/methods/alcohol.md derives these formulas.
with states as (
    select
        area,
        state,
        total as state_total,
        share as state_share,
        se as state_se,
        imputed_squares / squares as state_imputed,
        -- One death's variance. The halves keep it above zero.
        (count + 0.5) * (total - count + 0.5) / power(total + 1, 2) as unit_variance
    from {{ ref('int_alcohol__county_shares') }}
    where county = 'all'
),

counties as (
    select
        area,
        state,
        shares.county,
        states.* exclude (area, state),
        shares.share - states.state_share as gap,
        shares.total / states.state_total as part,
        sum(part * part) over (partition by area, state) as part_squares,
        -- Imputations know no county, so only this part of its true gap shows. Ten deaths like
        -- the state's steady it.
        greatest(
            0.1,
            1 - (shares.imputed_squares + 10 * states.state_imputed)
            / (states.unit_variance * (shares.squares + 10))
        ) as seen,
        seen * states.unit_variance * shares.squares / power(shares.total, 2) as chance_noise,
        shares.monte_carlo_squares / power(shares.total, 2) as draw_noise
    from {{ ref('int_alcohol__county_shares') }} as shares
    inner join states using (area, state)
    where shares.county != 'all'
),

-- Each value that the counties' true spread might have, as a multiple of one death's.
tried as (
    select
        counties.*,
        (steps.step + 0.5) / 100 as spread,
        spread * spread * counties.unit_variance as true_variance,
        counties.chance_noise * (1 - spread * spread) + counties.draw_noise as noise,
        counties.seen * counties.seen * true_variance + noise as gap_variance,
        least(1, counties.seen * true_variance / gap_variance) as own_weight
    from counties
    cross join range(70) as steps (step)
),

scores as (
    select
        area,
        spread,
        -- A half-normal prior, and the normal likelihood. A county is part of its state's share,
        -- which makes its gap smaller. exp would magnify the rounding of a plain sum.
        -(power(spread / 0.2, 2) + coalesce(
            fsum(ln(gap_variance) + gap * gap / (gap_variance * (1 - part)))
            filter (county != 'unknown' and part < 1),
            0
        )) / 2 as score
    from tried
    group by area, spread
),

chances as (
    select
        area,
        spread,
        odds / sum(odds) over (partition by area) as chance
    from (
        select
            *,
            exp(greatest(score - max(score) over (partition by area), -50)) as odds
        from scores
    )
),

errors as (
    select
        *,
        1 - own_weight as state_weight,
        1 - own_weight * seen as unseen,
        own_weight * own_weight * noise + unseen * unseen * true_variance
        + power(state_weight, 2)
        * (state_se * state_se + seen * seen * true_variance * part_squares)
        + 2 * state_weight * part * (own_weight * noise - unseen * seen * true_variance)
            as squared_error
    from tried
    inner join chances using (area, spread)
),

averaged as (
    select
        area,
        state,
        county,
        state_share,
        gap,
        sum(chance * errors.own_weight) as mean_weight,
        sum(chance * (squared_error + power(errors.own_weight * gap, 2))) as mean_square,
        sum(chance * squared_error) as mean_error,
        sum(chance * squared_error * squared_error) - mean_error * mean_error
            as error_variance
    from errors
    group by area, state, county, state_share, gap
),

smoothed as (
    select
        *,
        state_share + mean_weight * gap as estimate,
        sqrt(greatest(mean_square - power(mean_weight * gap, 2), 0)) as se,
        -- Satterthwaite's, for the doubt about the spread.
        greatest(2 * mean_error * mean_error / greatest(error_variance, 1e-30), 3) as df,
        {{ roadtally.t_quantile('df', var('confidence')) }} as critical,
        greatest({{ roadtally._effective_size('0') | replace('@', '') }}, 1) as effective_size
    from averaged
)

select
    area,
    state,
    county,
    state_share,
    mean_weight as own_weight,
    estimate as smoothed_share,
    se,
    wilson_low as low,
    wilson_high as high
from {{ roadtally._apply_steps('smoothed', roadtally._wilson_steps()) }}
