{# Surveys that the weighting would read wrongly without failing. #}

{% macro check_survey() %}
    {% set households, persons, trips = staged_records().values() %}
    {% set problems = [] %}
    {% set known = column_names(households) + column_names(persons) + column_names(trips) %}
    {% for name in by_column('missing_values') if known and name not in known %}
        {% do problems.append('The setting missing_values names "' ~ name ~ '", but the survey has no such column. Correct or remove it.') %}
    {% endfor %}

    {% if var('calendar_margins') and rows_of(households, 'from ' ~ households ~ ' where _day is null limit 1') %}
        {% do problems.append('The setting calendar_margins needs the column travel_date in households. Add it.') %}
    {% endif %}

    {# A late trip may carry the next day's date. #}
    {% if 'travel_date' in column_names(trips) and run_query(
        'select count(distinct (_person, travel_date)) > 1.25 * count(distinct _person) from ' ~ trips ~ ' where travel_date is not null'
    ).rows[0][0] %}
        {% do problems.append(
            'trips: the column "travel_date" has several dates for many people, but a diary must cover one day. Keep one day for each household.'
        ) %}
    {% endif %}

    {% for name in weight_columns('published_weight') %}
        {% for (days,) in rows_of(trips,
            'select median(trips.' ~ name ~ ' / nullif(persons.' ~ name ~ ', 0)) as days from ' ~ trips ~ ' as trips'
            ~ ' inner join ' ~ persons ~ ' as persons on trips._person = persons._row having days < 20'
        ) %}
            {% do problems.append(
                'trips: the column "' ~ name ~ '" is about ' ~ days | round(1) ~ ' times the person weight, but a trip\'s weight'
                ~ ' must stand for a year. Multiply it by the days in a year, or rename the column.'
            ) %}
        {% endfor %}
    {% endfor %}
    {% if problems %}
        {% do raise_input_error(problems | join('\n')) %}
    {% endif %}
{% endmacro %}
