{# One method's counts in every breakdown. Records are read once per population, into the finest
   cells that its breakdowns need, and the breakdowns are rolled up from those.

   `tallies` maps each limit to one SQL expression per imputation, in which @bacs is the
   population's list column: how much of a record is at or over that limit. `records` maps a unit
   to its relation. #}
{% macro alcohol_band_counts(method, records, prefix, tallies) -%}
    {%- set categories = alcohol_categories() -%}
    {%- set breakdown_rows = [] %}

    with cells as (
        {% for name, population in alcohol_populations().items() %}
        {% set used = alcohol_breakdowns(name).values() | sum(start=[]) %}
        {% for breakdown, columns in alcohol_breakdowns(name).items() %}
            {% do breakdown_rows.append([name, breakdown, columns]) %}
        {% endfor %}
        {{ 'union all by name' if not loop.first }}
        select
            year,
            area,
            '{{ name }}' as population,
            {% for column in categories if column in used -%}
            {{ quoted(column) }},
            {% endfor -%}
            cast({{ population.weight }} as double) as weight,
            count(*) as records,
            {% for limit, expressions in tallies.items() %}{% for expression in expressions -%}
            cast(sum({{ expression | replace('@bacs', prefix ~ population.bacs) }}) as double) as over_{{ limit }}_{{ loop.index }},
            {% endfor %}{% endfor -%}
            count(*) filter (where {{ population.untested }}) as untested
        from {{ records[population.unit] }}
        where {{ population.where }} and {{ prefix ~ population.bacs }} is not null
        group by all
        {% endfor %}
    ),

    breakdowns (population, breakdown, {% for column in categories %}uses_{{ loop.index }}{{ ', ' if not loop.last }}{% endfor %}) as (
        values
        {% for name, breakdown, columns in breakdown_rows -%}
        ('{{ name }}', {{ text(breakdown) }}{% for column in categories %}, {{ column in columns }}{% endfor %}){{ ',' if not loop.last }}
        {% endfor %}
    ),

    labelled as (
        select
            cells.* exclude ({% for column in categories %}{{ quoted(column) }}{{ ', ' if not loop.last }}{% endfor %}),
            {% for column in categories -%}
            {% if column == 'prior_record' -%}
            -- A driver counts under each kind of record that they have.
            unnest(case when uses_{{ loop.index }} then cells.prior_record else ['all'] end)
            {%- else -%}
            case when uses_{{ loop.index }} then coalesce(cast(cells.{{ quoted(column) }} as varchar), 'unknown') else 'all' end
            {%- endif %} as {{ quoted(column) }},
            {% endfor -%}
            breakdowns.breakdown
        from cells
        inner join breakdowns using (population)
    )

    select
        year,
        area,
        '{{ method }}' as method,
        population,
        breakdown,
        {% for column in categories -%}
        {{ quoted(column) }},
        {% endfor -%}
        {% for limit, expressions in tallies.items() -%}
        {% for name, factor in {'weight': 'weight', 'squares': 'weight * weight'}.items() -%}
        [{% for _ in expressions %}sum({{ factor }} * over_{{ limit }}_{{ loop.index }}){{ ', ' if not loop.last }}{% endfor %}] as {{ name }}_over_{{ limit }},
        {% endfor %}{% endfor -%}
        sum(weight * records) as total_weight,
        sum(weight * weight * records) as total_squares,
        sum(weight * untested) as untested_weight
    from labelled
    group by all
    having total_weight > 0
{%- endmacro %}


{# A band's part of `name` (weight or squares), from the parts at or over each limit. #}
{% macro alcohol_in_band(name, band) -%}
    {{ 'total_' ~ name if band.low == 0 else name ~ '_over_' ~ band.low }}
    {%- if band.high is not none %} - {{ name }}_over_{{ band.high + 1 }}{% endif %}
{%- endmacro %}


{# The highest BAC of the grouped records in each imputation. Null if none has a BAC. #}
{% macro highest_bacs(bacs, imputations, condition='true') -%}
    case when bool_or({{ condition }} and {{ bacs }} is not null) then [
        {%- for position in range(1, imputations + 1) %}
        max(case when {{ condition }} then {{ bacs }}[{{ position }}] end){{ ',' if not loop.last }}
        {%- endfor %}
    ] end
{%- endmacro %}


{% macro imputation_tallies(imputations) %}
    {% set tallies = {} %}
    {% for limit in alcohol_limits() | map(attribute='low') %}
        {% do tallies.update({limit: []}) %}
        {% for position in range(1, imputations + 1) %}
            {% do tallies[limit].append(roadtally._in_band('@bacs[' ~ position ~ ']', limit)) %}
        {% endfor %}
    {% endfor %}
    {{ return(tallies) }}
{% endmacro %}


{# The 1986 method's list holds the chances of .01+ and of .10+. As multiples of 2^-30 they add up
   exactly, in whatever order. #}
{% macro discriminant_tallies() %}
    {% set chance = '(round(@bacs[%d] * 1073741824) / 1073741824)' %}
    {{ return({1: [chance | format(1)], 10: [chance | format(2)]}) }}
{% endmacro %}
