{{ config(
    post_hook=["{{ create_travel_functions(this) }}", "{{ describe_survey_columns() }}"]
) }}

{% set joins %}
    inner join {{ ref('int_travel__design_weights') }} as design on records._row = design._row
    inner join {{ ref('int_travel__clusters') }} as clusters on records._row = clusters._household
    left join {{ ref('int_travel__weights') }} as raked
        on records._row = raked._row and raked.level = 'household' and raked.days = 7
{% endset %}

{{ record_mart('household', [
    'records.household_id', 'records.stratum', 'records.variance_stratum',
    'clusters.stratum_households', 'records.imputed_columns', 'design.design_weight',
    'raked.raked_weight'
], joins) }}
