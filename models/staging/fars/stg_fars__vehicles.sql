{% set records = {
    'crash': ['prev_acc'],
    'dwi': ['prev_dwi'],
    'speeding': ['prev_spd'],
    'suspension': ['prev_sus', 'prev_sus1', 'prev_sus2', 'prev_sus3'],
    'other': ['prev_oth']
} %}
{% set meanings = records.values() | sum(start=[]) | join('_meaning, ') ~ '_meaning' %}

with decoded as (
    {{ fars_decoded('vehicle') }}
),

counted as (
    select
        *,
        {% for record, names in records.items() %}
            0
            {% for name in names %}
                + case when {{ name }}_meaning = 'count' then {{ name }} else 0 end
            {% endfor %}
                as {{ record }}_count,
        {% endfor %}
        list_contains([{{ meanings }}], 'unknown') as has_unknown_count
    from decoded
),

totalled as (
    select
        *,
        crash_count + dwi_count + speeding_count + suspension_count as tabled_count,
        tabled_count + other_count as incident_count
    from counted
)

select
    totalled.year,
    totalled.area,
    totalled.st_case,
    totalled.veh_no,
    case totalled.body_typ_meaning
        when 'truck' then totalled.tow_veh_meaning
        else totalled.body_typ_meaning
    end as body_class,
    coalesce(totalled.impacts_meaning, 'unknown') as impact_role,
    totalled.l_status_meaning as licence,
    case
        when totalled.incident_count >= 3 then '3+'
        when totalled.has_unknown_count then 'unknown'
        else cast(totalled.incident_count as varchar)
    end as prior_incidents,
    {{ fars_kept_columns('vehicle', 'totalled') }}
    case
        when totalled.tabled_count > 0
            then concat_ws(
                '+',
                {% for record in records if record != 'other' %}
                    case when totalled.{{ record }}_count > 0 then '{{ record }}' end,
                {% endfor %}
                null
            )
        when totalled.has_unknown_count then 'unknown'
        else 'none'
    end as prior_record
from totalled
