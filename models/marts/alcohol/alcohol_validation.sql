{% set limits = alcohol_limits() %}
{% set groups = [
    'year', 'area', 'breakdown', 'model_class', 'state', 'probability_group', 'band'
] %}

with hidden as (
    select
        year,
        area,
        people.model_class,
        people.state,
        people.tested_bac,
        redrawn.bacs,
        redrawn.probability,
        least(cast(floor(10 * redrawn.probability) as integer), 9) as tenth
    from {{ side_table('int_alcohol__imputations', 'hidden') }} as redrawn
    inner join {{ ref('int_alcohol__people') }} as people
        using (year, area, st_case, veh_no, per_no)
),

labelled as (
    select
        hidden.year,
        hidden.area,
        breakdowns.breakdown,
        if(breakdowns.breakdown = 'model_class', hidden.model_class, 'all') as model_class,
        if(breakdowns.breakdown = 'state', hidden.state, 'all') as state,
        if(
            breakdowns.breakdown = 'probability_group',
            printf('%.1f-%.1f', hidden.tenth / 10, (hidden.tenth + 1) / 10),
            'all'
        ) as probability_group,
        hidden.tested_bac,
        hidden.probability,
        hidden.bacs
    from hidden
    cross join
        unnest(['total', 'model_class', 'state', 'probability_group']) as breakdowns (breakdown)
),

tallied as (
    select
        {{ groups[:-1] | join(', ') }},
        count(*) as hidden,
        avg(probability) as mean_probability,
        avg(power(probability - cast(tested_bac > 0 as integer), 2)) as brier_score,
        unnest({{ limits | map(attribute='band') | list }}) as band,
        unnest([
            {% for limit in limits %}
                avg({{ roadtally.band_indicator('tested_bac', limit.low) }}),
            {% endfor %}
        ]) as true_share,
        unnest([
            {% for tallies in imputation_tallies(var('imputations')).values() %}
                [avg({{ tallies | join('), avg(') | replace('@bacs', 'bacs') }})],
            {% endfor %}
        ]) as shares
    from labelled
    group by {{ groups[:-1] | join(', ') }}
),

imputations as (
    select
        {{ groups | join(', ') }},
        unnest(shares) as share,
        -- The true share of these very people is the target, so there is no sampling variance.
        0 as variance
    from tallied
),

pooled as (
    {{ roadtally.rubin_pool('imputations', 'share', 'variance', groups, var('confidence')) }}
)

select
    {{ groups | join(', ') }},
    tallied.hidden,
    tallied.true_share,
    pooled.estimate as imputed_share,
    pooled.estimate - tallied.true_share as bias,
    pooled.imputation_se,
    greatest(pooled.imputation_low, 0) as imputation_low,
    least(pooled.imputation_high, 1) as imputation_high,
    -- The margin is for rounding, where every imputation equals the truth.
    tallied.true_share between pooled.imputation_low - 1e-12 and pooled.imputation_high + 1e-12
        as is_covered,
    case when band = '.01+' then tallied.mean_probability end as mean_probability,
    case when band = '.01+' then tallied.brier_score end as brier_score,
    case when band = '.01+' then tallied.true_share * (1 - tallied.true_share) end
        as baseline_brier_score
from tallied
inner join pooled using ({{ groups | join(', ') }})
order by {{ groups | join(', ') }}
