{% set populations = alcohol_populations().items()
    | selectattr('1.unit', 'eq', 'person') | list %}

with draws as (
    {% for name, method in alcohol_methods().items() %}
        {{ 'union all' if not loop.first }}
        select
            year,
            area,
            '{{ name }}' as method,
            -- One bit for each population that the person is in.
            0
            {% for _, population in populations %}
                + cast({{ population.where }} as integer) * {{ 2 ** loop.index0 }}
            {% endfor %}
                as memberships,
            tested_bac is not null as is_tested,
            unnest({{ range(1, method.imputations + 1) | list }}) as imputation,
            unnest({{ method.prefix }}bacs) as bac
        from {{ ref('alcohol_people') }}
        where {{ method.prefix }}bacs is not null and memberships > 0
    {% endfor %}
),

cells as (
    select
        *,
        count(*) as people
    from draws
    group by all
),

populations (population, membership) as (
    values
    {% for name, _ in populations %}
        ('{{ name }}', {{ 2 ** loop.index0 }}){{ ',' if not loop.last }}
    {% endfor %}
),

sources (source, is_tested) as (
    values ('tested', true), ('imputed', false), ('all', true), ('all', false)
)

select
    cells.year,
    cells.area,
    cells.method,
    populations.population,
    sources.source,
    cells.imputation,
    cells.bac,
    cast(sum(cells.people) as bigint) as people
from cells
inner join sources using (is_tested)
inner join populations on cells.memberships & populations.membership > 0
group by all
order by all
