{# What the marts of the core measures share. #}

{# The place that serious_injuries and performance_targets are for: the setting's state, or the files'
   only one, or no row. Puerto Rico's file of 1989 has one crash of Pennsylvania. #}
{% macro subject_state() -%}
    select state, area from {{ ref('config_alcohol__subject') }}
    union
    select min(crashes.state), min(crashes.area) from {{ ref('stg_fars__crashes') }} as crashes
    where crashes.state != 'unknown' and crashes.area in ('US', crashes.state)
    having min(crashes.state) = max(crashes.state)
{%- endmacro %}


{# Measure C-5's rows of int_alcohol__performance. #}
{% macro impaired_performance() -%}
    select * exclude (measure, is_rising, population, is_whole_year)
        rename (value as impaired_deaths, low as impaired_low, high as impaired_high)
    from {{ ref('int_alcohol__performance') }}
    where measure = 'alcohol_impaired'
{%- endmacro %}


{# Its projections from the last whole year. #}
{% macro impaired_projections() -%}
    select * exclude (figure, is_latest) replace (if(figure = 'value', 'impaired_deaths', figure) as measure)
    from {{ ref('int_alcohol__projections') }} as projected
    where projected.measure = 'alcohol_impaired' and is_latest
{%- endmacro %}


{# Whose BAC a figure goes by, in words. #}
{% macro whose_bac(whose) -%}
    {{ text({
        'own': "each person's own",
        'record': "each person's own, or the highest of a crash's drivers and nonoccupants",
        'drivers': "the highest of the crash's drivers",
        'anyone': "the highest of the crash's drivers and nonoccupants"
    }[whose]) }}
{%- endmacro %}
