-- Each household's starting weight, from the best source that the survey has.
with stratum_targets as (
    select
        category as stratum,
        max(target) as households
    from {{ ref('int_travel__margin_counts') }}
    where level = 'household' and margin = 'stratum' and is_raked
    group by category
),

candidates as (
    select
        households._row,
        steps.design_weight as from_frame,
        households.design_weight as as_given,
        coalesce(strata.households, stratum_targets.households)
        / count(*) over (partition by stratum) as from_strata,
        (select max(total) from {{ ref('int_travel__totals') }} where level = 'household')
        / count(*) over () as from_total
    from {{ ref('stg_survey__households') }} as households
    left join {{ ref('int_travel__design_steps') }} as steps using (_row)
    left join {{ ref('stg_survey__strata') }} as strata using (stratum)
    left join stratum_targets using (stratum)
),

{% set sources = {
    'from_frame': 'from the frame and the sample, in four steps',
    'as_given': 'as given in households',
    'from_strata': 'none given: stratum households / respondents',
    'from_total': 'none given: all households / respondents'
} %}

-- One source serves every household: weights from two would not be on one scale.
chosen as (
    select
        case
            {% for name in sources %}
                when count({{ name }}) = count(*) then '{{ name }}'
            {% endfor %}
            else {{ input_error(text(
                'Nothing says how many households the survey stands for. Give households a'
                ~ ' design_weight, add a strata table, or give counts in targets (or a row with'
                ~ ' the margin "total").'
            )) }}
        end as name
    from candidates
)

select
    candidates._row,
    case chosen.name
        {% for name in sources %}
            when '{{ name }}' then candidates.{{ name }}
        {% endfor %}
    end as design_weight,
    case chosen.name
        {% for name, description in sources.items() %}
            when '{{ name }}' then '{{ description }}'
        {% endfor %}
    end as source
from candidates
cross join chosen
order by candidates._row
