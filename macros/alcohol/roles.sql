{# Who died, among the deaths in crashes over a limit. Both counts vary by imputation. #}

{# Pools the rows of int_alcohol__role_sums that are of one subject. A share's first step would take it
   from the mean count, so that is left out. #}
{% macro pooled_roles(subject) -%}
    {%- set keys = 'year, area, method, state, ages, band, role' -%}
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
            from {{ ref('int_alcohol__role_sums') }}
            where subject = '{{ subject }}'
            group by all
        )
    {%- endset -%}
    {%- set steps = roadtally._share_steps(var('confidence'))[1:] + roadtally._count_steps(var('confidence'), is_total_exact=false) -%}
    select {{ keys }}, {{ roadtally._as_columns(roadtally._share_results()) }}
    from {{ roadtally._apply_steps(moments, steps) }}
{%- endmacro %}
