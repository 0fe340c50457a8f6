{# How a travel function reaches the columns of a record's day, person and household. #}

{# A part of `source`, if that is a record mart or some of its rows: 1 is what comes before the mart,
   2 the mart, 3 its bare name, and 4 the rest. Otherwise ''. #}
{% macro source_part(number) -%}
    regexp_extract(
        cast(source as varchar),
        '(?is)^([(\s]*(?:select\s+\*\s+)?(?:from\s+)?)((?:(?:\w+|"[^"]+")\.)?{{ marts_schema() }}"?(travel_\w+)"?)(\s+where\s.*|[)\s]*)$', {{ number }}
    )
{%- endmacro %}


{# Any other source may give a name a new meaning. #}
{% macro is_a_record_mart() -%}
    ({{ source_part(2) }} != '' and not regexp_matches(cast(source as varchar), '(?i)\b(join|union)\b'))
{%- endmacro %}


{# Text for query(): the source with its own columns alone, which a filter on a parent's would fail on. #}
{% macro bare_source() -%}
    case when {{ is_a_record_mart() }} then {{ source_part(2) }} else source end
{%- endmacro %}


{# Text for query(): the source, with its parents' columns if the call's `texts` may name one. #}
{% macro whole_source(texts) -%}
    {%- set households = mart_columns('travel_households') -%}
    {%- set shared = mart_columns('travel_legs') | select('in', mart_columns('travel_tours')) | select('in', households) | list -%}
    {%- set names = [] -%}
    {%- for name in (households + mart_columns('travel_people') + mart_columns('travel_days')) | unique if name not in shared -%}
        {%- do names.append(modules.re.escape(name)) -%}
    {%- endfor -%}
    {%- set mart = 'lower(' ~ source_part(3) ~ ')' -%}
    case
        when {{ is_a_record_mart() }} and regexp_matches({{ mart }}, '^travel_(people|vehicles|days|trips|tours|legs)$') and (
            {{ mart }} = 'travel_legs'
            or regexp_matches({{ as_one_text(['source', 'group_by', 'weight'] + texts) }}, {{ text('(?i)(^|\\W)(' ~ (names + ['(household|person)_\\w+']) | join('|') ~ ')(\\W|$)') }})
        ) then concat({{ source_part(1) }}, {{ with_parents(mart) }}, ' as ', {{ mart }}, {{ source_part(4) }})
        else source
    end
{%- endmacro %}


{# Text for query(): the mart that the SQL text `name` names, with its parents' columns. Of two with one
   name, DuckDB takes the first, which is the nearest. Each is also there as person_<name> and so on.
   All are in the source's own schema, since under --defer dbt calls production's function. #}
{% macro with_parents(name) -%}
    {%- set parents = [
        ('trips', 'trip', 'household_id, person_id, day_id, trip_id', 'legs'),
        ('days', 'day', 'household_id, person_id, day_id', 'legs|tours|trips'),
        ('people', 'person', 'household_id, person_id', 'legs|tours|trips|days'),
        ('households', 'household', 'household_id', 'legs|tours|trips|days|people|vehicles')
    ] -%}
    {%- set parts = {'columns': [], 'prefixed': [], 'joins': []} -%}
    {%- for table, prefix, keys, children in parents -%}
        {%- set texts = {
            'columns': ', ' ~ table ~ '.*', 'prefixed': ', columns(' ~ table ~ '.*) as "' ~ prefix ~ '_\\0"',
            'joins': ' left join #travel_' ~ table ~ ' as ' ~ table ~ ' using (' ~ keys ~ ')'
        } -%}
        {%- for part, sql in texts.items() -%}
            {%- do parts[part].append('case when regexp_matches(' ~ name ~ ', ' ~ text(children) ~ ') then ' ~ text(sql) ~ ' end') -%}
        {%- endfor -%}
    {%- endfor -%}
    replace(concat(
        '(select own.*', {{ (parts.columns + parts.prefixed) | join(', ') }},
        ', columns(own.*) as "', rtrim(replace(substring({{ name }}, 8), 'people', 'person'), 's'), '_\0" from #',
        {{ name }}, ' as own', {{ parts.joins | join(', ') }}, ')'
    ), '#', regexp_replace({{ source_part(2) }}, '"?\w+"?$', ''))
{%- endmacro %}


{% macro mart_columns(name) %}
    {% set mart = ref(name) %}
    {{ return(rows_of(mart, 'select lower(column_name) from (describe ' ~ mart.render() ~ ')') | map('first') | list) }}
{% endmacro %}
