{# Who or what each population counts, and the report's breakdowns of it. Each also has `total` and
   `state`. `bacs` and `untested` are of the records in alcohol_people or alcohol_crashes. #}
{% macro alcohol_populations() %}
    {% set crash = {'unit': 'crash', 'where': 'true', 'weight': 'fatalities', 'bacs': 'bacs', 'untested': 'untested_people > 0', 'breakdowns': []} %}
    {% set person = {'unit': 'person', 'weight': '1', 'bacs': 'bacs', 'untested': 'tested_bac is null', 'breakdowns': []} %}
    {% set killed_driver = "role = 'driver' and is_killed" %}
    {{ return({
        'crashes': _with(crash, weight='1'),
        'fatalities': crash,
        'fatalities_by_driver_bac': _with(crash, bacs='driver_bacs', untested='untested_drivers > 0'),
        'drivers': _with(
            person, where="role = 'driver'",
            breakdowns=['sex', 'vehicle_type', 'age_group', 'sex+state+vehicle_type']
        ),
        'killed_drivers': _with(
            person, where=killed_driver,
            breakdowns=[
                'time_of_day', 'crash_type', 'crash_type+time_of_day', 'week_part',
                'time_of_day+week_part', 'prior_record'
            ]
        ),
        'killed_unbelted_drivers': _with(
            person,
            where=killed_driver ~ " and restraint = 'not_used' and vehicle_type in ('passenger_car', 'light_truck_van')"
        ),
        'killed_nonoccupants': _with(
            person, where="role = 'nonoccupant' and is_killed", breakdowns=['person_type']
        )
    }) }}
{% endmacro %}


{% macro _with(defaults) %}
    {% set merged = defaults.copy() %}
    {% do merged.update(kwargs) %}
    {{ return(merged) }}
{% endmacro %}


{# The methods that impute: the prefix of their list columns, and the length of the lists. #}
{% macro alcohol_methods() %}
    {{ return({
        'glom': {'prefix': '', 'imputations': var('imputations')},
        'published': {'prefix': 'published_', 'imputations': 10}
    }) }}
{% endmacro %}


{# The lower limit of each open band: 1, then the thresholds. #}
{% macro alcohol_limits() %}
    {{ return(roadtally.bac_bands(var('bac_thresholds')) | selectattr('high', 'none') | list) }}
{% endmacro %}


{# A population's breakdowns, the user's included, as {name: columns}. #}
{% macro alcohol_breakdowns(population) %}
    {% set found = {'total': []} %}
    {% set wanted = ['state'] + alcohol_populations()[population].breakdowns + var('alcohol_breakdowns').get(population, []) %}
    {% for breakdown in wanted %}
        {% set columns = (breakdown | string).split('+') | map('trim') | map('lower') | unique | sort %}
        {% if columns != ['total'] %}
            {% do found.update({columns | join('+'): columns}) %}
        {% endif %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{# The category columns that alcohol_estimates always has. #}
{% macro alcohol_fixed_categories() %}
    {{ return([
        'state', 'sex', 'vehicle_type', 'age_group', 'time_of_day', 'crash_type', 'week_part',
        'prior_record', 'person_type'
    ]) }}
{% endmacro %}


{# The same, then any other column of the user's breakdowns. #}
{% macro alcohol_categories() %}
    {% set columns = alcohol_fixed_categories() %}
    {% for population in alcohol_populations() %}
        {% do columns.extend(alcohol_breakdowns(population).values() | sum(start=[])) %}
    {% endfor %}
    {{ return(columns | unique | list) }}
{% endmacro %}


{% macro check_alcohol_breakdowns(population, relation) %}
    {% set unusable = ['year', 'area', 'st_case', 'veh_no', 'per_no', 'bacs', 'driver_bacs', 'published_bacs', 'published_driver_bacs'] %}
    {% set usable = column_names(relation) | reject('in', unusable) | list %}
    {% for name in alcohol_breakdowns(population).values() | sum(start=[]) if usable and name not in usable %}
        {% do raise_input_error(
            'The setting alcohol_breakdowns.' ~ population ~ ' names "' ~ name ~ '", which is no category of '
            ~ relation.identifier ~ '. Use ' ~ usable | join(', ') ~ '; or add a FARS column to fars_columns.'
        ) %}
    {% endfor %}
{% endmacro %}
