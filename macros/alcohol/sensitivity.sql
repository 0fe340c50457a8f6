{# One population's weights in each open band, for each factor on the odds and each imputation.
   `records` has the `keys`, a `weight`, and its deciding people's highest `known_bac` and
   `is_untested`. `draws` has those people's draws. #}
{% macro alcohol_shifted_counts(records, draws, keys, factors) -%}
    {%- set limits = alcohol_limits() -%}
    with limits (band, lowest_bac) as (
        values {% for limit in limits %}('{{ limit.band }}', {{ limit.low }}){{ ', ' if not loop.last }}{% endfor %}
    ),

    known as (
        select
            year,
            area,
            band,
            sum(weight * records) as total_weight,
            sum(weight * weight * records) as total_squares,
            sum(if(known_bac >= lowest_bac, weight * records, 0)) as known_weight,
            sum(if(known_bac >= lowest_bac, weight * weight * records, 0)) as known_squares,
            sum(if(known_bac >= lowest_bac or is_untested, weight * records, 0)) as possible_weight
        from (select year, area, weight, known_bac, is_untested, count(*) as records from {{ records }} group by all)
        cross join limits
        group by all
    ),

    -- The least factor of the grid, by its position, that puts a record in each band.
    needed as (
        select
            year,
            area,
            imputation,
            any_value(weight) as weight,
            {% for limit in limits -%}
            min(if(bac >= {{ limit.low }} and known_bac < {{ limit.low }}, step, null)) as step_{{ limit.low }}{{ ',' if not loop.last }}
            {% endfor %}
        from {{ draws }}
        inner join {{ records }} using ({{ keys }})
        group by {{ keys }}, imputation
    ),

    added as (
        select
            year,
            area,
            imputation,
            unnest({{ limits | map(attribute='band') | list }}) as band,
            unnest([{% for limit in limits %}step_{{ limit.low }}{{ ', ' if not loop.last }}{% endfor %}]) as step,
            weight * records as added_weight,
            weight * weight * records as added_squares
        from (select *, count(*) as records from needed group by all)
    ),

    grid as (
        select
            unnest(cast({{ factors }} as double[])) as odds_factor,
            unnest(range(1, {{ factors | length + 1 }})) as last_step
    )

    select
        year,
        area,
        band,
        odds_factor,
        imputation,
        total_weight,
        total_squares,
        known_weight,
        possible_weight,
        known_weight + sum(if(step <= last_step, added_weight, 0)) as band_weight,
        known_squares + sum(if(step <= last_step, added_squares, 0)) as band_squares
    from known
    cross join generate_series(1, {{ var('imputations') }}) as imputations (imputation)
    left join added using (year, area, band, imputation)
    cross join grid
    group by year, area, band, odds_factor, imputation, total_weight, total_squares, known_weight, known_squares, possible_weight
{%- endmacro %}
