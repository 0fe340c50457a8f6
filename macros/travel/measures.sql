{# What travel_estimates estimates, and by what. #}

{% macro usual_breakdowns() %}
    {{ return(['stratum', 'sex', 'age_group', 'purpose', 'mode']) }}
{% endmacro %}


{% macro travel_breakdowns() %}
    {% set breakdowns = [] %}
    {% for breakdown in usual_breakdowns() + var('travel_breakdowns') %}
        {% do breakdowns.append(parts_of([breakdown]) | sort | join('+')) %}
    {% endfor %}
    {{ return(breakdowns | unique | list) }}
{% endmacro %}


{% macro usual_measures() %}
    {% set yes = [true, 1, 'yes', 'y', 't'] %}
    {{ return({
        'households': {'level': 'household'},
        'vehicles': {'level': 'household', 'sum': 'vehicles'},
        'persons': {'level': 'person'},
        'workers': {'level': 'person', 'where': {'is_worker': yes}},
        'drivers': {'level': 'person', 'where': {'is_driver': yes}},
        'person_trips': {'level': 'trip'},
        'person_miles': {'level': 'trip', 'sum': 'miles'},
        'vehicle_trips': {'level': 'trip', 'where': {'is_driving': yes}},
        'vehicle_miles': {'level': 'trip', 'sum': 'miles', 'where': {'is_driving': yes}},
        'trips_per_person_day': {'level': 'trip', 'per': 'person_day'},
        'miles_per_person_day': {'level': 'trip', 'sum': 'miles', 'per': 'person_day'},
        'miles_per_trip': {'level': 'trip', 'sum': 'miles', 'per': 'record'}
    }) }}
{% endmacro %}


{# The measures that this survey can give: the user's, and the usual ones that it has data for.
   Each has a name, a column in int_travel__measures, a SQL value on a record of `level` (null if
   the record does not count), and a statistic over the records of `unit`. Usual measures whose
   columns are there, but of no use, are added to the list `left_out`. #}
{% macro travel_measures(left_out=none) %}
    {% set measures = [] %}
    {% set records = survey_records() %}
    {% set types = {} %}
    {% for level, relation in records.items() %}
        {% do types.update({level: {}}) %}
        {% for column in (adapter.get_columns_in_relation(relation) if execute else []) %}
            {% do types[level].update({column.name: column.dtype}) %}
        {% endfor %}
    {% endfor %}
    {% for name, measure in dict(usual_measures(), **var('travel_measures')).items() if types.get(measure.level) %}
        {% set value = measure_value(measure) %}
        {% set fault = measure_fault(measure, value, records[measure.level], types[measure.level]) %}
        {% if not fault %}
            {% set column = 'value_' ~ (measures | length + 1) %}
            {% do measures.append({
                'name': name,
                'column': column,
                'value': value,
                'reads': measure_columns(measure),
                'level': measure.level,
                'per': measure.get('per'),
                'unit': 'person' if measure.get('per') == 'person_day' else measure.level,
                'statistic': roadtally._ratio_of(column, 1) if measure.get('per')
                    else dict(roadtally._total_of(column), counted=column ~ ' is not null')
            }) %}
        {% elif name in var('travel_measures') %}
            {% do raise_input_error('The setting travel_measures.' ~ name ~ ' cannot be estimated: ' ~ fault ~ '. Correct or remove it.') %}
        {% elif left_out is not none %}
            {% for column in measure_columns(measure) if 'have no column' not in fault %}
                {% do left_out.append({'name': name, 'level': measure.level, 'column': column, 'fault': fault}) %}
            {% endfor %}
        {% endif %}
    {% endfor %}
    {{ return(measures) }}
{% endmacro %}


{% macro measure_columns(measure) %}
    {{ return((measure.get('where', {}) | list + [measure.get('sum')]) | select | map('lower') | list) }}
{% endmacro %}


{# Per record and with nothing to sum, a measure is the share of records that match. #}
{% macro measure_value(measure) -%}
    {%- set matches -%}
        true{% for column, values in measure.get('where', {}).items() %} and {{ is_one_of(answer(column | lower, 'records'), values) }}{% endfor %}
    {%- endset -%}
    {%- if measure.get('per') == 'record' and not measure.get('sum') -%}
        cast({{ matches }} as double)
    {%- else -%}
        case when {{ matches }} then cast({{ answer(measure.sum | lower, 'records') if measure.get('sum') else 1 }} as double) end
    {%- endif -%}
{%- endmacro %}


{% macro measure_fault(measure, value, relation, types) %}
    {% set summed = [measure.sum | lower] if measure.get('sum') else [] %}
    {% for column in measure_columns(measure) if column not in types %}
        {{ return(measure.level ~ 's have no column "' ~ column ~ '"') }}
    {% endfor %}
    {% for column in summed if types[column] | upper in ['VARCHAR', 'DATE'] %}
        {% set cell = answer(column) %}
        {% for (word,) in run_query(
            'select min(' ~ cell ~ ') from ' ~ relation ~ ' where try_cast(' ~ cell ~ ' as double) is null'
        ).rows if word is not none %}
            {{ return('the column "' ~ column ~ '" holds "' ~ word ~ '", which is not a number') }}
        {% endfor %}
    {% endfor %}
    {% if measure.get('per') == 'person_day' and measure.level != 'trip' %}
        {{ return('only trips can be counted per person_day') }}
    {% endif %}
    {% if not run_query('select 1 from ' ~ relation ~ ' as records where ' ~ value ~ ' is not null limit 1').rows %}
        {{ return('no ' ~ measure.level ~ ' counts in it') }}
    {% endif %}
    {{ return(none) }}
{% endmacro %}


{# For each level, the breakdowns whose columns its records have. #}
{% macro breakdowns_by_level() %}
    {% set found = {} %}
    {% for level, relation in survey_records().items() %}
        {% set names = column_names(relation) %}
        {% do found.update({level: []}) %}
        {# A household's `mode` is more likely how it responded. #}
        {% set skipped = [] if level == 'trip' else ['purpose', 'mode'] | reject('in', parts_of(var('travel_breakdowns'))) | list %}
        {% for breakdown in travel_breakdowns() if breakdown not in skipped and not parts_of([breakdown]) | reject('in', names) | list %}
            {% do found[level].append(breakdown) %}
        {% endfor %}
    {% endfor %}
    {% for breakdown in var('travel_breakdowns') if column_names(ref('int_travel__trips')) %}
        {% if parts_of([breakdown]) | sort | join('+') not in found.values() | sum(start=[]) %}
            {% do raise_input_error('The setting travel_breakdowns has "' ~ breakdown ~ '", but the survey has no such column. Correct or remove it.') %}
        {% endif %}
        {% for part in parts_of([breakdown]) if part in estimate_columns() or part == 'total' %}
            {% do raise_input_error('The setting travel_breakdowns has "' ~ part ~ '", a name that travel_estimates uses itself. Rename the column in the survey.') %}
        {% endfor %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{% macro estimate_columns() %}
    {{ return([
        'method', 'days', 'measure', 'breakdown', 'n', 'estimate', 'se', 'moe', 'low', 'high', 'clusters',
        'is_reliable', 'is_preferred', 'replicate_se', 'approximate_se', 'design_effect'
    ]) }}
{% endmacro %}


{# Category columns are numbered until the mart names them, so that none can clash. #}
{% macro category_aliases() %}
    {% set aliases = {} %}
    {% for name in parts_of(travel_breakdowns()) %}
        {% do aliases.update({name: 'category_' ~ loop.index}) %}
    {% endfor %}
    {{ return(aliases) }}
{% endmacro %}


{# The relation once for each breakdown, with 'all' in the category columns outside it. #}
{% macro by_breakdown(relation, breakdowns) -%}
    {%- set aliases = category_aliases() -%}
    {% for breakdown in ['total'] + breakdowns -%}
    select
        {{ text(breakdown) }} as breakdown,
        {% for name, alias in aliases.items() -%}
        {{ alias if breakdown != 'total' and name in parts_of([breakdown]) else "'all'" }} as {{ alias }},
        {% endfor -%}
        * exclude ({{ aliases.values() | join(', ') }})
    from {{ relation }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
{%- endmacro %}


{# The measure's name, from its position among these measures. #}
{% macro measure_at(position, measures) -%}
    [{% for measure in measures %}{{ text(measure.name) }}, {% endfor %}][{{ position }}]
{%- endmacro %}
