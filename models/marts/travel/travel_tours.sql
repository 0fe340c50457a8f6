{% set known = columns_at('trip', survey_columns()) %}
{% set purpose_type = known.purpose.data_type if 'purpose' in known else 'varchar' %}
{% set weights = ['weight', 'weight_5day', 'weight_2day'] %}
with trips as (
    select
        household_id,
        person_id,
        records.day_id,
        {% for name in ['tour_id', 'purpose', 'mode'] %}
            {{ 'records.' ~ name if name in known else 'cast(null as varchar)' }} as {{ name }},
        {% endfor %}
        records.miles,
        columns('^((published|preferred)_)?(replicate_)?weights?(_[52]day)?$'),
        given.* exclude (household_id, person_id, day_id, trip_id)
    from {{ ref('travel_trips') }} as records
    inner join (
        select
            household_id,
            person_id,
            coalesce(day_id, '1') as day_id,
            trip_id,
            columns('^_(position|origin|destination|origin_purpose|.*_minute|mode_rank)$')
        from {{ raw('survey', 'trips') }}
        where _position is not null
    ) as given using (household_id, person_id, day_id, trip_id)
),

-- Times are in minutes since the diary's day began. A day's last stop lasts until that day ends.
stops as (
    select
        *,
        if(lead(_position) over tour is null, 1440, lead(_start_minute) over tour) as leaves,
        leaves + if(leaves < _start_minute, 1440, 0) - greatest(_start_minute, _end_minute) as stay,
        -- A stop is no farther from home than the way there, or the way back.
        least(
            case when first(_origin) over whole = 'home' then sum(miles) over tour end,
            case
                when last(_destination) over whole = 'home'
                    then sum(miles) over whole - sum(miles) over tour
            end
        ) as reach
    from trips
    window
        tour as (partition by household_id, person_id, tour_id order by _position),
        whole as (tour rows between unbounded preceding and unbounded following)
),

ranked as (
    select
        *,
        row_number() over (
            partition by household_id, person_id, tour_id
            order by
                case when _destination = 'work' then _position end asc,
                _destination is distinct from 'home' desc, stay desc, round(reach, 9) desc,
                _position asc
        ) as stop_rank,
        row_number() over (
            partition by household_id, person_id, tour_id
            order by _mode_rank asc, miles desc, _end_minute - _start_minute desc, _position asc
        ) as mode_rank,
        -- The way home from where the day began has no stop.
        coalesce(
            case
                when _destination = 'home' and _origin != 'home'
                    then try_cast(_origin_purpose as {{ purpose_type }})
            end,
            purpose
        ) as stop_purpose
    from stops
),

tours as (
    select
        household_id,
        person_id,
        day_id,
        tour_id,
        any_value(stop_purpose) filter (stop_rank = 1) as purpose,
        arg_min(mode, mode_rank) as mode,
        count(*) as trips,
        case when count(miles) = count(*) then sum(miles order by _position) end as miles,
        coalesce(
            arg_min_null(_origin, _position) = 'home'
            and arg_max_null(_destination, _position) = 'home', false
        ) as is_complete,
        -- A person's trips share their replicates' factors.
        {% for name in weights + ['published_weight'] %}
            {% set replicates = name | replace('weight', 'replicate_weights') %}
            list_transform(
                arg_max({{ replicates }}, {{ name }}),
                lambda one: coalesce(one * avg({{ name }}) / nullif(max({{ name }}), 0), 0)
            ) as {{ replicates }},
        {% endfor %}
        avg(columns('^((published|preferred)_)?weight(_[52]day)?$')) as "\0" -- noqa: RF05
    from ranked
    group by household_id, person_id, day_id, tour_id
)

select
    household_id,
    person_id,
    day_id,
    tour_id,
    {% for name in ['purpose', 'mode'] %}
        {{ name }} {{ in_any_case(known[name]) if name in known }} as {{ name }},
        {% if name in known and known[name].has_labels %}
            {{ recoded('cast(' ~ name ~ ' as varchar)', fromjson(known[name].labels)) }}
            collate nocase as {{ name }}_label,
        {% endif %}
    {% endfor %}
    * exclude (household_id, person_id, day_id, tour_id, purpose, mode)
from tours
order by household_id, person_id, try_cast(tour_id as integer)
