{% set factors = var('sensitivity_odds') | map('float') | unique | sort %}
{% set groups = ['year', 'area', 'population', 'band', 'odds_factor'] %}
{% set crash = 'year, area, st_case' %}
{% set person = crash ~ ', veh_no, per_no' %}

with unnested as (
    select
        {{ person }},
        people.role,
        unnest(range(1, {{ var('imputations') + 1 }})) as imputation,
        unnest(draws.levels) as bac,
        unnest(draws.odds_needed) as odds_needed
    from {{ side_table('int_alcohol__imputations', 'draws') }} as draws
    inner join {{ ref('int_alcohol__people') }} as people using ({{ person }})
),

-- An untested person in an imputation, with the first factor of the grid at which they drank.
draws as materialized (
    select
        * exclude (odds_needed),
        case
            {% for factor in factors %}
                when odds_needed <= {{ factor }} then {{ loop.index }}
            {% endfor %}
        end as step
    from unnested
    where odds_needed <= {{ factors[-1] }}
),

driver_draws as not materialized (
    select * from draws
    where role = 'driver'
),

drivers as not materialized (
    select
        {{ person }},
        1 as weight,
        coalesce(tested_bac, 0) as known_bac,
        tested_bac is null as is_untested
    from {{ ref('int_alcohol__people') }}
    where role = 'driver'
),

{% for population, decides in [
    ('fatalities', 'true'), ('fatalities_by_driver_bac', "role = 'driver'")
] %}
    {{ population }} as (
        select
            {{ crash }},
            cast(crashes.fatalities as bigint) as weight,
            coalesce(max(people.tested_bac) filter (where {{ decides }}), 0) as known_bac,
            bool_or(people.role is not null and people.tested_bac is null and {{ decides }})
                as is_untested
        from {{ ref('stg_fars__crashes') }} as crashes
        -- As in alcohol_crashes, a crash with nobody to impute has a driver's BAC but no BAC.
        {{ 'inner' if population == 'fatalities' else 'left' }} join
            {{ ref('int_alcohol__people') }} as people
            using ({{ crash }})
        group by all
    ),
{% endfor %}

counts as (
    {% for population, drawn, keys in [
        ('drivers', 'driver_draws', person),
        ('fatalities', 'draws', crash),
        ('fatalities_by_driver_bac', 'driver_draws', crash)
    ] %}
        {{ 'union all' if not loop.first }}
        select
            '{{ population }}' as population,
            *
        from ({{ alcohol_shifted_counts(population, drawn, keys, factors) }})
        where total_weight > 0
    {% endfor %}
),

bounds as (
    select distinct
        year,
        area,
        population,
        band,
        known_weight / total_weight as none_drank_share,
        possible_weight / total_weight as all_drank_share
    from counts
),

pooled as (
    {{ roadtally._pool_shares('counts', groups, var('confidence')) }}
)

select
    year,
    area,
    population,
    band,
    pooled.odds_factor,
    cast(pooled.total as bigint) as total,
    pooled.count,
    pooled.share,
    pooled.se,
    pooled.low,
    pooled.high,
    bounds.none_drank_share,
    bounds.all_drank_share
from pooled
inner join bounds using (year, area, population, band)
order by {{ groups | join(', ') }}
