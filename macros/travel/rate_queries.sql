{# The queries that travel_rate puts together when it is called. Its units, the person-days or the
   households, come from the marts of the database that `source` names. #}

{% macro text_list(values) -%}
    cast([{% for value in values %}{{ text(value) }}{{ ', ' if not loop.last }}{% endfor %}] as varchar[])
{%- endmacro %}


{% macro per_unit(of_days, of_households) -%}
    case when per like 'household%' then {{ of_households }} else {{ of_days }} end
{%- endmacro %}


{# The columns that an expression reads: not its functions, nor its alias. #}
{% macro columns_in(expression) -%}
    {{ names_in("regexp_replace(" ~ expression ~ ", '(?i)\\w+\\s*\\(|\\bas\\s+(\"[^\"]*\"|\\w+)', ' ', 'g')") }}
{%- endmacro %}


{# SQL for the lists of names that the units have, that only their trips have, and that both have
   with meanings of their own. A parent's column is also there as household_<name> or person_<name>. #}
{% macro rate_names() %}
    {% set households, people = mart_columns('travel_households'), mart_columns('travel_people') %}
    {% set days, tours, legs = mart_columns('travel_days'), mart_columns('travel_tours'), mart_columns('travel_legs') %}
    {% set trips = (mart_columns('travel_trips') + tours + legs) | unique | reject('in', ['trips', 'is_complete']) | list %}
    {% set own = [] %}
    {% for name, column in columns_at('trip', survey_columns()).items()
        if column.home_level == 'trip' and not modules.re.search('_id$|weight', name) %}
        {% do own.append(name) %}
    {% endfor %}
    {% set prefixed = {'household_': [], 'person_': [], 'trip_': []} %}
    {% for prefix, names in {'household_': households, 'person_': people, 'trip_': trips}.items() %}
        {% for name in names %}{% do prefixed[prefix].append(prefix ~ name) %}{% endfor %}
    {% endfor %}
    {% set of_households = households + prefixed.household_ %}
    {% set of_days = of_households + people + prefixed.person_ + days %}
    {% set every = (of_days + trips + prefixed.trip_ + ['tour_trips', 'tour_is_complete']) | unique | list %}
    {% set only_trips = text_list(every | reject('in', of_days)) %}
    {{ return({
        'units': per_unit(text_list(of_days | unique), text_list(of_households)),
        'trips': per_unit(only_trips, text_list(every | reject('in', of_households))),
        'only_trips': only_trips,
        'of_week': 'list_filter(' ~ only_trips ~ ", lambda _name: regexp_matches(_name, 'wknd|week_?end|week_?day|of_?week|(^|_)dow'))",
        'only_days': per_unit(text_list([]), text_list(days | reject('in', of_households + people + trips))),
        'has_age_bands': is_nhts(),
        'both': "case when source ilike '%tours%' then ['trips', 'is_complete'] else [] end || "
            ~ per_unit(text_list(own | select('in', of_days)), text_list(own | select('in', of_households)))
    }) }}
{% endmacro %}


{# Null, or an error if the call cannot be answered rightly. #}
{% macro rate_faults(names) -%}
    {%- set selecting = columns_in("concat_ws(' ', among, array_to_string(" ~ group_list() ~ ", ' '))") -%}
    case
        when not regexp_full_match(source, '(?i)\s*((\w+|"[^"]+")\.)?{{ marts_schema() }}"?travel_(trips|tours|legs)"?\s*') then error(concat(
            'travel_rate takes ''marts.travel_trips'', ''marts.travel_tours'' or ''marts.travel_legs'' whole: it cannot tell whether a filter is meant for the denominator too. ',
            'Pick people or households with among := ''sex = ''''female'''''', and trips with the value, as in ''miles * (mode = ''''walk'''')::int''.'
        ))
        when not coalesce(per in ('person_day', 'household_day', 'household'), false)
            then error('travel_rate is per ''person_day'', per ''household_day'' or per ''household''.')
        when not coalesce({{ named_weight() }} = lower(trim(weight)), false)
            then error('travel_rate needs a weight that trips, days and households all have, such as ''preferred_weight'' or ''weight_5day''.')
        when list_has_any({{ selecting }}, {{ names.both }}) then error(concat(
            'Trips have a column ', list_min(list_intersect({{ selecting }}, {{ names.both }})),
            ', and so have their days, people or households. Say which is meant: put trip_, tour_, person_ or household_ before its name.'
        ))
        when list_has_any({{ selecting }}, {{ names.only_days }})
            or (per = 'household_day' and list_has_any({{ columns_in('value') }}, {{ names.only_days }} || {{ names.of_week }}))
            then error('A household has no one day, so a rate by a day''s column needs per := ''person_day''. For a household''s weekday, use the 5-day weight.')
        when list_has_any({{ columns_in('among') }}, {{ names.trips }}) then error(concat(
            'among picks ', {{ per_unit("'people'", "'households'") }}, ', who have no column ',
            list_min(list_intersect({{ columns_in('among') }}, {{ names.trips }})), '. Pick trips with the value, or with group_by.'
        ))
        when list_has_any({{ selecting }}, {{ names.of_week }}) then error(concat(
            list_min(list_intersect({{ selecting }}, {{ names.of_week }})), {{ describes_the_day() }}
        ))
        when len(list_filter({{ rate_groups(names, true) }}, lambda _one: list_has_any({{ columns_in('_one') }}, {{ names.units }}))) > 0
            then error('One item of group_by mixes columns of trips with those of people or households. List them apart, as in [''sex'', ''mode''].')
    end
{%- endmacro %}


{# The NHTS's `age` is a band, as text. Compared with a number, it means the age in years. #}
{% macro with_age_in_years(expression, names) -%}
    {%- if names.has_age_bands -%}
    {{ per_unit(
        'regexp_replace(' ~ expression ~ ", '(?i)\\bage(\\s*([<>]=?|between)\\s*(\\d|''\\d+''))', 'r_age\\1', 'g')", expression
    ) }}
    {%- else -%}
    {{ expression }}
    {%- endif -%}
{%- endmacro %}


{% macro describes_the_day() -%}
    ' seems to describe the day or the person, but only trips have it. Use a column of travel_days or travel_people, such as weekday, or the 5-day or 2-day weight.'
{%- endmacro %}


{# True, or an error if a trip's column in group_by never differs within a day. It then describes the
   day or the person, and should split the denominator, but those without trips lack it. #}
{% macro are_splits_of_trips(names) -%}
    {%- set items = 'list_filter(' ~ group_list() ~ ', lambda _item: list_has_any(' ~ columns_in('_item') ~ ', ' ~ names.only_trips ~ '))' -%}
    (
        select case when count(*) = 0 then true else error(concat(
            {{ items }}[min(_place) - 1], {{ describes_the_day() }}
        )) end
        from (
            select _place from (
                select _place, count(*) as _trips, min(_cell) as _least, max(_cell) as _most
                from (
                    select _day, unnest(_cells) as _cell, generate_subscripts(_cells, 1) as _place
                    from (
                        select _day, list_value(unpack(hash(columns(* exclude (_day))))) as _cells
                        from query(concat(
                            'select ', {{ group_columns(items) }}, 'row(household_id, person_id, day_id) as _day from ',
                            {{ rate_records() }}, case when len({{ items }}) = 0 then ' limit 0' end
                        ))
                    )
                )
                group by _place, _day
            )
            group by _place
            having count(*) filter (_trips > 1) >= 30 and bool_and(_least = _most) and min(_least) < max(_most)
        )
    )
{%- endmacro %}


{# The items of group_by that split the trips alone, or the others. #}
{% macro rate_groups(names, of_trips) -%}
    list_filter({{ group_list() }}, lambda _item: {{ 'not' if not of_trips }} list_has_any({{ columns_in('_item') }}, {{ names.trips }}))
{%- endmacro %}


{# Text for query(): the trips, tours or legs that are counted. #}
{% macro rate_records() -%}
    {{ with_parents("regexp_extract(lower(source), 'travel_(trips|tours|legs)')") }}
{%- endmacro %}


{# Text for query(): a record's key among the units, its weight and its replicates. #}
{% macro rate_columns() -%}
    concat(
        'household_id as _household_id, ', {{ per_unit("'row(person_id, day_id)'", "'0'") }}, ' as _unit, cast(',
        {{ actual_weight("'trip'") }}, ' as double) as _weight, ', {{ replicate_columns(actual_weight("'trip'")) }}
    )
{%- endmacro %}
