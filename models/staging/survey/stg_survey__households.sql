{% set own, nhts = raw('survey', 'households'), ref('stg_nhts__households') %}

with households as (
    {% if is_nhts() %}
        select * from {{ nhts }}
    {% else %}
        select
            * replace (coalesce(stratum, 'all') as stratum),
            coalesce(stratum, 'all') as variance_stratum,
            cast(dayofweek(travel_date) + 1 as integer) as _day,
            cast(month(travel_date) as integer) as _month
        from (select {{ own_columns(own) }} from {{ own }})
    {% endif %}
)

{% set is_dated = is_nhts()
    or rows_of(own, 'select 1 from ' ~ own ~ ' where travel_date is not null limit 1') %}

select
    cast(row_number() over (order by household_id) - 1 as integer) as _row,
    {% for name in ['day', 'month'] if is_dated and name not in column_names(own) %}
        printf('%02d', _{{ name }}) as {{ name }},
    {% endfor %}
    *
from households
order by _row
