{# Compile-time checks of the public macros' arguments. #}

{% macro _require(is_met, caller_name, argument, value, wanted) %}
    {% if not is_met %}
        {% do exceptions.raise_compiler_error(
            'roadtally.' ~ caller_name ~ ': ' ~ argument ~ ' must be ' ~ wanted ~ ', not ' ~ ([value] | string)[1:-1] ~ '.'
        ) %}
    {% endif %}
{% endmacro %}


{% macro _check_relation(caller_name, argument, relation) %}
    {% do roadtally._require(
        (relation is string and relation | trim) or (relation is defined and relation.identifier is defined),
        caller_name, argument, relation, "a ref, a source, a CTE's name or a subquery"
    ) %}
{% endmacro %}


{# A column's name, quoted. #}
{% macro _column(caller_name, argument, name) %}
    {% do roadtally._require(name is string and name, caller_name, argument, name, "a column's name") %}
    {{ return(roadtally.identifier(name)) }}
{% endmacro %}


{# A list that the caller reads from the database is still empty while dbt parses. #}
{% macro _columns(caller_name, argument, names, at_least=0) %}
    {% do roadtally._require(
        names is sequence and names is not string and names is not mapping
        and (names | length >= at_least or execute is false)
        and set(names | map('string') | list) | length == names | length,
        caller_name, argument, names,
        'a list of ' ~ ('at least ' ~ at_least ~ ' ' if at_least else '') ~ 'different column names'
    ) %}
    {% set columns = [] %}
    {% for name in names %}
        {% do columns.append(roadtally._column(caller_name, argument, name)) %}
    {% endfor %}
    {{ return(columns) }}
{% endmacro %}


{# Inside a macro the groups are named group_1, group_2..., so that none can clash with its own
   columns. Each fragment of SQL but `group_by` ends in a comma, and is empty if there are no groups. #}
{% macro _groups(caller_name, group_by, results) %}
    {% set renamed, aliases, restored = [], [], [] %}
    {% set columns = roadtally._columns(caller_name, 'group_by', group_by) %}
    {% for column in columns %}
        {% do roadtally._require(
            group_by[loop.index0] | lower not in results, caller_name, 'group_by',
            group_by[loop.index0], "free of the result's own column names"
        ) %}
        {% do aliases.append('group_' ~ loop.index) %}
        {% do renamed.append(column ~ ' as group_' ~ loop.index ~ ', ') %}
        {% do restored.append('group_' ~ loop.index ~ ' as ' ~ column ~ ', ') %}
    {% endfor %}
    {{ return({
        'names': aliases,
        'renamed': renamed | join,
        'aliases': (aliases + ['']) | join(', '),
        'restored': restored | join,
        'group_by': 'group by ' ~ aliases | join(', ') if aliases else ''
    }) }}
{% endmacro %}


{% macro _check_confidence(caller_name, confidence) %}
    {% set fit = roadtally._t_coefficients() %}
    {% do roadtally._require(
        confidence is number and confidence >= fit.least and confidence <= fit.most,
        caller_name, 'confidence', confidence, 'a number from ' ~ fit.least ~ ' to ' ~ fit.most
    ) %}
{% endmacro %}
