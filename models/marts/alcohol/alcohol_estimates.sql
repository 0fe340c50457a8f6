{{ config(
    contract={'enforced': alcohol_categories() == alcohol_fixed_categories()},
    post_hook="{{ describe_other_columns('A category of the setting alcohol_breakdowns.') }}"
) }}

{% set bands = roadtally.bac_bands(var('bac_thresholds')) %}
{% set limits = alcohol_limits() | map(attribute='low') | list %}

with imputations as (
    select
        group_id,
        method,
        {% for limit in limits %}
            unnest(weight_over_{{ limit }}) as weight_over_{{ limit }},
            unnest(squares_over_{{ limit }}) as squares_over_{{ limit }},
        {% endfor %}
        total_weight,
        total_squares
    from {{ ref('int_alcohol__band_counts') }}
),

banded as (
    select
        imputations.group_id,
        imputations.method,
        bands.band_no,
        {% for name in ['weight', 'squares'] %}
            case bands.band_no
                {% for band in bands %}
                    when {{ loop.index }} then {{ alcohol_in_band(name, band) }}
                {% endfor %}
            end as band_{{ name }},
        {% endfor %}
        imputations.total_weight,
        imputations.total_squares
    from imputations
    cross join generate_series(1, {{ bands | length }}) as bands (band_no)
),

imputed as (
    select * from banded
    where method != 'discriminant'
),

pooled as (
    {{ roadtally._pool_shares('imputed', ['group_id', 'band_no'], var('confidence')) }}
),

figures as (
    select * from pooled
    union all by name
    -- The 1986 method has no standard error, and no threshold but .10.
    select
        group_id,
        band_no,
        total_weight as total,
        band_weight as count,
        band_weight / total_weight as share,
        false as is_reliable
    from banded
    where method = 'discriminant' and band_weight is not null
)

select
    counts.year,
    counts.area,
    counts.method,
    counts.population,
    counts.breakdown,
    {% for column in alcohol_categories() %}
        counts.{{ quoted(column) }},
    {% endfor %}
    list_extract({{ bands | map(attribute='band') | list }}, figures.band_no) as band,
    cast(figures.total as bigint) as total,
    figures.count,
    figures.count_se,
    figures.share,
    figures.se,
    figures.low,
    figures.high,
    figures.df,
    figures.wilson_low,
    figures.wilson_high,
    figures.is_reliable,
    figures.imputation_se,
    figures.imputation_low,
    figures.imputation_high,
    figures.missing_information,
    figures.monte_carlo_se,
    counts.untested_weight / counts.total_weight as untested_share,
    counts.method != 'published' and years.lacks_police_drinking as lacks_police_drinking,
    counts.method = years.preferred_method as is_preferred
from figures
inner join {{ ref('int_alcohol__band_counts') }} as counts using (group_id)
inner join {{ ref('int_alcohol__years') }} as years using (year, area)
order by figures.group_id, figures.band_no
