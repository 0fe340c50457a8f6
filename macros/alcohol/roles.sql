{# Who died, among the deaths in crashes over a limit. Both counts vary by imputation. #}

{# To NHTSA, someone in a parked vehicle is a nonoccupant, though without a BAC. #}
{% macro is_nonoccupant() -%}
    (vehicle_type = 'none' or person_type = 'parked_occupant')
{%- endmacro %}


{# By imputation, from rows of alike `crashes`, with the `crash_deaths` and `role_deaths` of each. #}
{% macro role_sums(relation, keys) -%}
    select
        * exclude (products),
        count / nullif(total, 0) as ratio,
        -- A ratio's variance with crashes as clusters: sum of (y - ratio x)^2 / (sum of x)^2.
        abs(squares - 2 * ratio * products + ratio * ratio * total_squares)
        / nullif(total * total, 0) as variance
    from (
        select
            {{ keys }},
            imputation,
            sum(crashes * crash_deaths) as total,
            sum(crashes * role_deaths) as count,
            sum(crashes * crash_deaths * crash_deaths) as total_squares,
            sum(crashes * crash_deaths * role_deaths) as products,
            sum(crashes * role_deaths * role_deaths) as squares
        from {{ relation }}
        group by all
    )
    -- In one order, so that other years cannot change the last digits of the pooled figures.
    order by imputation, {{ keys }}
{%- endmacro %}


{# Pools role_sums. A share's first step would take it from the mean count, so that is left out. #}
{% macro pooled_roles(relation, keys) -%}
    {%- set moments -%}
        (
            select
                {{ keys }},
                count(*) as imputations,
                avg(total) as total,
                avg(total_squares) as total_squares,
                avg(count) as count,
                avg(squares) as count_within,
                {{ roadtally._between_variance('count') }} as count_between,
                {{ roadtally._mean_of_all('ratio') }} as estimate,
                {{ roadtally._mean_of_all('variance') }} as within_variance,
                {{ roadtally._between_variance('ratio') }} as between_variance
            from {{ relation }}
            group by all
        )
    {%- endset -%}
    {%- set steps = roadtally._share_steps(var('confidence'))[1:] + roadtally._count_steps(var('confidence'), is_total_exact=false) -%}
    select {{ keys }}, {{ roadtally._as_columns(roadtally._share_results()) }}
    from {{ roadtally._apply_steps(moments, steps) }}
{%- endmacro %}
