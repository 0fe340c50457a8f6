{% set first %}
    records.household_id,
    records.stratum collate nocase as stratum,
    records.variance_stratum,
    records.cluster_no,
    clusters.stratum_households,
    coalesce(map_keys(imputed.answers), []) as imputed_columns,
    design.design_weight,
    raked.raked_weight
{% endset %}

{% set joins %}
    inner join {{ ref('int_travel__design_weights') }} as design
        on records.household_no = design.household_no
    inner join {{ ref('int_travel__clusters') }} as clusters
        on records.household_no = clusters.household_no
    left join {{ ref('int_travel__weights') }} as raked
        on records.household_no = raked.record_no and raked.level = 'household' and raked.days = 7
    left join (select * from {{ ref('int_travel__filled') }} where level = 'household') as imputed
        on records.household_no = imputed.record_no
{% endset %}

{{ travel_records('household', first, joins) }}
