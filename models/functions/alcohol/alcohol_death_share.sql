-- depends_on: {{ ref('alcohol_deaths') }}
{% set formula = roadtally._share_formula(roadtally._in_band('@bac', '@low', '@high'), '@weight', '@known', var('confidence')) %}
{% set notes = ref('check_alcohol__notes') %}
{% set named = names_in("concat_ws(' ', source, array_to_string(" ~ group_list() ~ ", ' '))") %}
{% set needed = 'year, area, st_case, veh_no, per_no, state, preferred_driver_bacs, preferred_method, lacks_police_drinking, warning' %}
with _given as not materialized (
    select
        struct_pack(*columns(lambda _name: not starts_with(_name, '_of_'))) as domain,
        columns('^_of_(.*)') as '\1'
    from query(concat(
        case
            when typeof(source) != 'VARCHAR' then error({{ warning('needs_source_as_text') }})
            when regexp_full_match(concat(source), '(?i).*\balcohol_(people|crashes|\w+_facts)\b.*') and not contains(lower(concat(source)), 'alcohol_deaths')
                then error({{ warning('needs_deaths') }})
        end,
        'select ', {{ group_columns(group_list()) }},
        '{% for name in needed.split(', ') %}{{ name }} as _of_{{ name }}{{ ', ' if not loop.last }}{% endfor %} from ', source
    ))
),

_people as not materialized (
    select
        *,
        hash(domain) as _group,
        -- One number is quicker to group and join on than its three parts.
        10000 * cast(st_case as bigint) + 2 * year + cast(area = 'PR' as integer) as _crash,
        1000 * veh_no + per_no as _person
    from _given
),

-- Those killed in one crash share its BAC, so the first of them stands for all. Most died alone.
_together as materialized (
    select _group, _crash, count(*) as _killed, min(_person) as _first
    from _people
    group by all
    having count(*) > 1
),

_checks as materialized (
    select case
        when count(*) = 0 then true
        else error({{ warning('needs_each_death_once') }})
    end as is_sound
    from (
        select 1 from _people
        semi join _together using (_group, _crash)
        group by _group, _crash, _person
        having count(*) > 1
    )
),

_weighted as (
    select *, case when _killed is null then 1 when _person = _first then _killed else 0 end as _deaths
    from _people
    left join _together using (_group, _crash)
),

_figures as (
    select
        domain,
        {{ imputed_aggregate('alcohol_death_share', formula, ['threshold'], 'preferred_driver_bacs', '_deaths') }} as _figure,
        concat_ws('+', min(preferred_method), nullif(max(preferred_method), min(preferred_method))) as preferred_method,
        bool_or(lacks_police_drinking) as lacks_police_drinking,
        nullif(concat_ws(
            '; ',
            {{ joined_warnings('list(distinct warning) filter (warning is not null)') }},
            case when min(area) != max(area) then {{ warning('with_puerto_rico') }} end,
            case when list_contains({{ named }}, 'county_name') and min(state) != max(state) then {{ warning('counties_of_several_states') }} end
        ), '') as _warning
    from _weighted
    group by domain
)

select * exclude (_all, _warning) replace (nullif(concat_ws('; ', _warning, warning), '') as warning) from (
    select unnest(domain), unnest(_figure), preferred_method, lacks_police_drinking, nullif(concat_ws('; ', _warning, _lacking), '') as _warning
    from _figures
    cross join (
        select string_agg(_note.label, '; ' order by _note.label) as _lacking
        from unnest(cast(cast({{ stored_rows(notes, "select column_name, label from " ~ notes.render() ~ " where code = 'year_lacks_column'") }} as json)
            as struct(column_name varchar, label varchar)[])) as _notes (_note)
        where list_contains({{ named }}, _note.column_name)
    )
    where (select is_sound from _checks)
    order by domain
)
