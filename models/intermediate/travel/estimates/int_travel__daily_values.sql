{% set units = travel_units() | selectattr('unit', 'eq', 'person_day') | list %}
{% set numbers = units | map(attribute='measures') | sum(start=[])
    | map(attribute='measure_no') | list %}
{% set known = columns_at('person', survey_columns()) %}
with trip_sums as (
    select
        method,
        days,
        {% for number in numbers %}
            sum(weight * value_{{ number }}) as in_a_year_{{ number }},
        {% endfor %}
        day_no
    from {{ ref('int_travel__measure_values') }}
    where unit = 'trip'
    group by method, days, day_no
),

diaries as (
    select *
    from {{ ref('int_travel__person_days') }}
    semi join (
        select * from {{ ref('int_travel__weight_sets') }}
        where level = 'trip' and is_estimated
    ) using (method, days)
    left join trip_sums using (method, days, day_no)
)

select
    'person_day' as unit,
    diaries.method,
    diaries.days,
    diaries.day_no,
    homes.cluster_no,
    homes.variance_stratum,
    (select days_weighted_as from {{ ref('int_travel__design') }}) as weighted_as,
    diaries.person_no as weighted_no,
    {% for unit in units %}
        {{ breakdown_categories(unit, known, "diaries.method != 'published'") }}
    {% endfor %}
    -- A day without a trip counts as zero.
    {% for number in numbers %}
        coalesce(diaries.in_a_year_{{ number }}, 0) / (diaries.weight * diaries.annual_days)
            as value_{{ number }},
    {% endfor %}
    diaries.weight
from {{ with_answers('person', known.values() | selectattr('is_breakdown') | list) }}
inner join diaries on records.person_no = diaries.person_no
inner join {{ ref('stg_survey__households') }} as homes on records.household_no = homes.household_no
