{% set records = {'person': ref('alcohol_people'), 'crash': ref('alcohol_crashes')} %}
{% for name, population in alcohol_populations().items() %}
    {% do check_alcohol_breakdowns(name, records[population.unit]) %}
{% endfor %}

with discriminant_people as not materialized (
    select *
    from {{ ref('alcohol_people') }}
    inner join {{ ref('int_alcohol__discriminant') }} using (year, area, st_case, veh_no, per_no)
),

discriminant_crashes as not materialized (
    select *
    from {{ ref('alcohol_crashes') }}
    inner join {{ ref('int_alcohol__crash_chances') }} using (year, area, st_case)
),

counts as (
    {% for name, method in alcohol_methods().items() %}
        select * from (
            {{ alcohol_band_counts(
                name, records, method.prefix, imputation_tallies(method.imputations)
            ) }}
        )
        union all by name
    {% endfor %}
    select * from (
        {{ alcohol_band_counts(
            'discriminant', {'person': 'discriminant_people', 'crash': 'discriminant_crashes'},
            'chance_', discriminant_tallies()
        ) }}
    )
)

select
    row_number() over (
        order by
            year, area, method, population, breakdown,
            {{ all_quoted(alcohol_categories()) }}
    ) as group_id,
    *
from counts
order by group_id
