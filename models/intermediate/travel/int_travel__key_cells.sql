-- How many records, and how many in the population, share each combination of the public keys.
{% set records, population = survey_records(), raw('survey', 'population_counts') %}
{% set keys = parts_of(var('public_keys')) %}
{% do check_public_settings() %}
{% set counted = column_names(population) | select('in', keys) | list %}

select
    '' as level,
    '' as stage,
    '' as cell,
    cast(0 as bigint) as records,
    0e0 as population,
    false as is_rare
where false
{% set seen = [] %}
{% for level, relation in records.items() %}
    {% set these = keys | select('in', column_names(relation)) | list %}
    {# A level that adds no key has only its parent's cells, with more records in each. #}
    {% for stage in ['original', 'public'] if these | reject('in', seen) | list %}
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
                {{ key_cell(these, stage) }} as cell,
                {{ key_cell(counted if counted | reject('in', these) | list == [] else [], stage) }} as counted_cell,
                count(*) as records
            from {{ relation }}
            group by all
        ) as cells
        left join (
            select
                {{ key_cell(counted, stage) }} as counted_cell,
                sum(population) as population
            from {{ population }}
            group by all
        ) as populations using (counted_cell)
    {% endfor %}
    {% do seen.extend(these) %}
{% endfor %}
