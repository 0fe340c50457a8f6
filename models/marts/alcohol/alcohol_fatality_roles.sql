{% set roles = {
    'intoxicated_driver': 'drivers_over',
    'nonintoxicated_driver': 'drivers * crash_over - drivers_over',
    'passenger': '(deaths - drivers - nonoccupants) * crash_over',
    'intoxicated_nonoccupant': 'nonoccupants_over',
    'nonintoxicated_nonoccupant': 'nonoccupants * crash_over - nonoccupants_over'
} %}

with by_role as (
    select
        *,
        -- Zero unless the crash is over the limit.
        deaths * crash_over as crash_deaths,
        unnest({{ roles | list }}) as role,
        -- With the 1986 method's chances, rounding can leave a difference just outside its range.
        least(greatest(unnest([{{ roles.values() | join(', ') }}]), 0), crash_deaths)
            as role_deaths
    from {{ ref('int_alcohol__crash_deaths') }}
),

sums as (
    select
        year,
        area,
        method,
        band,
        role,
        imputation,
        sum(crashes * crash_deaths) as total,
        sum(crashes * role_deaths) as count,
        sum(crashes * crash_deaths * crash_deaths) as total_squares,
        sum(crashes * crash_deaths * role_deaths) as products,
        sum(crashes * role_deaths * role_deaths) as squares
    from by_role
    group by all
),

ratios as (
    select
        *,
        count / nullif(total, 0) as ratio,
        -- A ratio's variance with crashes as clusters: sum of (y - ratio x)^2 / (sum of x)^2.
        abs(squares - 2 * ratio * products + ratio * ratio * total_squares)
        / nullif(total * total, 0) as variance
    from sums
    -- In one order, so that other years cannot change the last digits of a sum.
    order by imputation
),

moments as (
    select
        year,
        area,
        method,
        band,
        role,
        count(*) as imputations,
        avg(total) as total,
        avg(total_squares) as total_squares,
        avg(count) as count,
        -- An imputation without such a crash has no share, and the others are no random subset.
        case when count(ratio) = count(*) then avg(ratio) end as estimate,
        case when count(ratio) = count(*) then avg(variance) end as within_variance,
        case when count(ratio) = count(*) then var_samp(ratio) end as between_variance
    from ratios
    group by all
),

{% set results = roadtally._share_results() %}
{# The first step would take the share from the mean count, but here the total varies too. #}
{% set steps = roadtally._share_steps(var('confidence')) | rejectattr('estimate') | list %}

pooled as (
    select
        year,
        area,
        method,
        band,
        {% for name in [
            'total', 'count', 'share', 'se', 'low', 'high', 'df', 'wilson_low', 'wilson_high',
            'is_reliable', 'imputation_se'
        ] %}
            {{ results[name] | replace('@', '') }} as {{ name }},
        {% endfor %}
        role
    from {{ roadtally._apply_steps('moments', steps) }}
)

select
    pooled.*,
    pooled.method != 'published' and years.lacks_police_drinking as lacks_police_drinking,
    pooled.method = years.preferred_method as is_preferred
from pooled
inner join {{ ref('int_alcohol__years') }} as years using (year, area)
order by all
