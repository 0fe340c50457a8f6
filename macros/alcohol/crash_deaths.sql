{# One method's crashes, counted by who died in them and how many of those are over a limit, in
   each imputation. `tallies` is as in alcohol_band_counts. #}
{% macro alcohol_crash_deaths(method, people, crashes, prefix, tallies) -%}
    {%- set bacs = prefix ~ 'bacs' -%}
    {%- set limits = alcohol_limits() | selectattr('low', 'in', tallies) | list -%}
    {%- set lows = limits | map(attribute='low') | list -%}
    {%- set roles = ['drivers', 'nonoccupants'] %}
    (
        with by_death as not materialized (
            select
                year,
                area,
                st_case,
                sizes.fatalities as deaths,
                cast(killed.person_type = 'driver' as integer) as drivers,
                -- To NHTSA, someone in a parked vehicle is a nonoccupant, though without a BAC.
                cast(killed.vehicle_type = 'none' or killed.person_type = 'parked_occupant' as integer) as nonoccupants,
                {% for low in lows -%}
                unnest([{{ tallies[low] | join(', ') | replace('@bacs', 'crashes.' ~ bacs) }}]) as crash_over_{{ low }},
                unnest([{{ tallies[low] | join(', ') | replace('@bacs', 'people.' ~ bacs) }}]) as own_over_{{ low }},
                {% endfor -%}
                unnest({{ range(1, tallies[1] | length + 1) | list }}) as imputation
            from {{ ref('int_alcohol__deaths') }} as killed
            inner join {{ ref('stg_fars__crashes') }} as sizes using (year, area, st_case)
            inner join {{ crashes }} as crashes using (year, area, st_case)
            left join {{ people }} as people using (year, area, st_case, veh_no, per_no)
            where list_max(crashes.{{ bacs }}) > 0
        ),

        -- Nine crashes in ten have one death, and need no adding up.
        by_crash as (
            {% for total, condition in [('', 'deaths = 1'), ('sum', 'deaths > 1 group by all')] -%}
            select
                year,
                area,
                st_case,
                imputation,
                {% for role in roles -%}
                cast({{ total }}({{ role }}) as integer) as {{ role }},
                {% for low in lows -%}
                cast({{ total }}({{ role }} * coalesce(own_over_{{ low }}, 0)) as double) as {{ role }}_over_{{ low }},
                {% endfor %}{% endfor -%}
                {% for low in lows %}crash_over_{{ low }}, {% endfor %}
                deaths
            from by_death
            where {{ condition }}
            {{ 'union all' if loop.first }}
            {% endfor %}
        ),

        alike as (
            select * exclude (st_case), count(*) as crashes from by_crash group by all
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
            {% for name in ['crash'] + roles -%}
            unnest([{% for low in lows %}{{ name }}_over_{{ low }}{{ ', ' if not loop.last }}{% endfor %}]) as {{ name }}_over,
            {% endfor -%}
            crashes
        from alike
    )
{%- endmacro %}
