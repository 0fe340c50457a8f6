{# One method's crashes, counted by who died in them and how many of those are over a limit, in
   each imputation. `tallies` is as in alcohol_band_counts. #}
{% macro alcohol_crash_deaths(method, people, crashes, prefix, tallies) -%}
    {%- set bacs = prefix ~ 'bacs' -%}
    {%- set limits = alcohol_limits() | selectattr('low', 'in', tallies) | list -%}
    {%- set roles = {'drivers': "deaths.person_type = 'driver'", 'nonoccupants': "deaths.vehicle_type = 'none'"} -%}
    {%- set imputations = tallies[1] | length %}
    (
        with by_crash as (
            select
                year,
                area,
                count(*) as deaths,
                {% for role, condition in roles.items() -%}
                count(*) filter (where {{ condition }}) as {{ role }},
                {% for limit in limits -%}
                [{% for tally in tallies[limit.low] -%}
                sum(cast(case when {{ condition }} then coalesce({{ tally | replace('@bacs', 'people.' ~ bacs) }}, 0) else 0 end as double)){{ ', ' if not loop.last }}
                {%- endfor %}] as {{ role }}_over_{{ limit.low }},
                {% endfor %}{% endfor -%}
                any_value(crashes.{{ bacs }}) as crash_bacs
            from {{ ref('int_alcohol__deaths') }} as deaths
            inner join {{ crashes }} as crashes using (year, area, st_case)
            left join {{ people }} as people using (year, area, st_case, veh_no, per_no)
            where list_max(crashes.{{ bacs }}) > 0
            group by year, area, st_case
        ),

        by_imputation as (
            select
                year,
                area,
                deaths,
                drivers,
                nonoccupants,
                {% for limit in limits -%}
                unnest([{{ tallies[limit.low] | join(', ') | replace('@bacs', 'crash_bacs') }}]) as crash_over_{{ limit.low }},
                {% for role in roles -%}
                unnest({{ role }}_over_{{ limit.low }}) as {{ role }}_over_{{ limit.low }},
                {% endfor %}{% endfor -%}
                unnest({{ range(1, imputations + 1) | list }}) as imputation
            from by_crash
        ),

        alike as (
            select *, count(*) as crashes from by_imputation group by all
        )

        select
            year,
            area,
            '{{ method }}' as method,
            unnest({{ limits | map(attribute='band') | list }}) as band,
            imputation,
            deaths,
            drivers,
            nonoccupants,
            {% for name in ['crash'] + roles | list -%}
            unnest([{% for limit in limits %}{{ name }}_over_{{ limit.low }}{{ ', ' if not loop.last }}{% endfor %}]) as {{ name }}_over,
            {% endfor -%}
            crashes
        from alike
    )
{%- endmacro %}
