-- How many records, and how many in the population, share each combination of the public keys.
{% set records, population = survey_records(), raw('survey', 'population_counts') %}
{% do check_public_settings() %}
{% set counted = column_names(population) | select('in', parts_of(var('public_keys'))) | list %}

select
    '' as level,
    '' as stage,
    '' as cell,
    cast(0 as bigint) as records,
    0e0 as population,
    false as is_rare
where false
{% for level, keys in public_keys_by_level().items() %}
    {% set is_counted = counted | reject('in', keys | map(attribute='name') | list) | list == [] %}
    {% for stage in ['original', 'public'] %}
        union all
        select
            '{{ level }}' as level,
            '{{ stage }}' as stage,
            cells.cell,
            cells.records,
            populations.population,
            least(cells.records, populations.population) < {{ var('public_min_cell') | int }} as is_rare
        from (
            select
                {{ key_cell(keys, stage) }} as cell,
                {{ key_cell(nearest_keys(counted, keys) if is_counted else [], stage) }} as counted_cell,
                count(*) as records
            from {{ records[level] }} as {{ level }}
            {% if level == 'trip' %}
                inner join {{ records.person }} as person on trip._person = person._row
            {% endif %}
            {% if level != 'household' %}
                inner join {{ records.household }} as household on person._household = household._row
            {% endif %}
            group by all
        ) as cells
        left join (
            select
                {{ key_cell(nearest_keys(counted, []), stage) }} as counted_cell,
                sum(population) as population
            from {{ population }}
            group by all
        ) as populations using (counted_cell)
    {% endfor %}
{% endfor %}
