{# What the travel functions check of a call. `source`, `value` and the like are their parameters. #}

{# `_arguments`: one row, or an error that names an argument of the wrong type. It must be the first
   thing that DuckDB binds, as the rest would fail on that argument in DuckDB's words, or not at all. #}
{% macro checked_arguments(texts, optional_texts=[]) -%}
    {%- set number = '([A-Z]*INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL.*[0-9]\\))' -%}
    _arguments as materialized (from query(case
        {%- for name in ['source'] + texts + ['weight', 'replicate_weights'] + optional_texts if name != 'probability' %}
        when {{ name ~ ' is not null and' if name in optional_texts + ['replicate_weights'] }}
            not coalesce(regexp_full_match(typeof({{ name }}), 'VARCHAR{{ '|' ~ number if name in ['value', 'denominator'] }}') and trim(cast({{ name }} as varchar)) != '', false)
            then error('{{ name }} must be text in quotes: {{ {
                'source': "a table, a view or a query, such as ''marts.travel_trips''", 'per': "''person_day'', ''household_day'' or ''household''"
            }.get(name, 'a column or an expression') }}.')
        {%- endfor %}
        when group_by is not null and typeof(group_by) not in ('VARCHAR', 'VARCHAR[]') and cast(group_by as varchar) != '[]'
            then error('group_by must be text in quotes, or a list of texts, such as [''sex'', ''mode''].')
        when replicate_scale is not null and not regexp_full_match(typeof(replicate_scale), '{{ number }}')
            then error('replicate_scale must be a number above 0.')
        {%- if 'probability' in texts %}
        when not regexp_full_match(typeof(probability), '{{ number }}(\[\])?') or cast(probability as varchar) = '[]'
            then error('probability must be a number from 0 to 1, or a list of them.')
        {%- endif %}
        {%- for column in ambiguous_columns() %}
        when {{ reads_as_amount(column, (texts + optional_texts) | select('in', ['value', 'denominator', 'among']) | list) }} then error({{ text(
            'The codes of ' ~ column.column_name ~ ' are labeled with other numbers, so this has two readings. Use '
            ~ column.column_name ~ '_label, or build with read_as: {' ~ column.column_name ~ ': label} (or code).'
        ) }})
        {%- endfor %}
        {%- set coded, flags = column_pattern('is_coded'), column_pattern("regexp_matches(codes ->> 'false', '[1-9]') or regexp_matches(codes ->> 'true', '[2-9]')") %}
        {%- for name in texts if name in ['value', 'denominator'] and coded %}
        when {{ is_a_record_mart() }} and regexp_full_match(trim(cast({{ name }} as varchar), ' "'), {{ text(coded) }}) then error(replace(
            '@ holds codes, whose sum means nothing. Use travel_shares, or a condition on @_label. If the codes are a scale, build with read_as: {@: code}.',
            '@', cast({{ name }} as varchar)
        ))
        {%- endfor %}
        {%- if flags %}
        when {{ is_a_record_mart() }} and regexp_matches({{ as_one_text(['source'] + texts + optional_texts) }}, {{ text(flags ~ '"?\\s*(=|!=|<>|(not\\s+)?in\\s*\\()\\s*\'?\\d') }})
            then error('A column of yes and no is true or false here, and has no codes. Write it alone, as in is_worker, or after not.')
        {%- endif %}
        else 'select true as _are_checked'
    end))
{%- endmacro %}


{% macro ambiguous_columns() %}
    {% set columns = ref('int_travel__columns') %}
    {{ return(dicts_of(columns, 'select distinct column_name, ambiguous_numbers from ' ~ columns ~ ' where ambiguous_numbers is not null')) }}
{% endmacro %}


{# Their types are not checked yet, and a list among them would fail in DuckDB's words. #}
{% macro as_one_text(parameters) -%}
    concat_ws(' ', null{% for name in parameters %}, cast({{ name }} as varchar){% endfor %})
{%- endmacro %}


{# A regular expression for the marts' schema, of this build or another, and its dot. #}
{% macro marts_schema() -%}
    "?(?:\w*marts|{{ modules.re.escape(ref('travel_households').schema) | replace("'", "''") }})"?\.
{%- endmacro %}


{# A regular expression for the names of the survey's columns that meet a condition, or none. #}
{% macro column_pattern(condition) %}
    {% set columns = ref('int_travel__columns') %}
    {% set found = rows_of(columns, 'select regexp_escape(column_name) from ' ~ columns ~ ' group by column_name having bool_and(coalesce(' ~ condition ~ ', false)) order by 1') %}
    {{ return('(?i)\\b(' ~ found | map('first') | join('|') ~ ')' if found else none) }}
{% endmacro %}


{# Whether a parameter computes with such a column, or compares it with a number of its labels. #}
{% macro reads_as_amount(column, parameters) -%}
    {%- set name = '(?i)\\b' ~ modules.re.escape(column.column_name) ~ '\\b"?' -%}
    {%- set texts = as_one_text(parameters) -%}
    {%- set unquoted = 'regexp_replace(' ~ texts ~ ', ' ~ text("'[^']*'") ~ ", '', 'g')" -%}
    regexp_matches({{ unquoted }}, {{ text(name) }}) and (
        not regexp_matches({{ unquoted }}, {{ text(name ~ '\\s*([=<>!]|(not\\s+)?(in|between)\\b|is\\b)') }})
        or list_has_any(regexp_extract_all({{ texts }}, '\b\d[\d.]*'), {{ text_list(column.ambiguous_numbers) }})
    )
{%- endmacro %}


{# True, or an error if categories are really amounts. The records are repeated for each category,
   which would take minutes. #}
{% macro are_categories(rows, column, parameter) -%}
    (
        select case when count(distinct {{ column }}) <= 1000 then true else error(
            '{{ parameter }} has over 1,000 different numbers. Put them in classes, as in ''floor(miles / 5)''.'
        ) end
        from {{ rows }}
        where regexp_matches(typeof({{ column }}), 'DOUBLE|FLOAT|DECIMAL')
    )
{%- endmacro %}


{# True, or an error if a record would count more than once in its group and `category`. Only trips
   can be told by their ids: a person's ids are also those of their trips. #}
{% macro counts_each_once(category, rows) -%}
    {%- set design = ref('int_travel__design') -%}
    {%- set ids = ['person_id', 'trip_id'] + (['day_id'] if rows_of(design, 'from ' ~ design.render() ~ ' where has_days') else []) -%}
    {%- set found = "columns('^(household_id|leg_id|" ~ ids | join('|') ~ ")$')" -%}
    {%- set trip = 'case when list_has_all(list_value(unpack(alias(' ~ found ~ '))), ' ~ ids ~ ') then row(unpack(' ~ found ~ ')) end' -%}
    (
        select case when count(*) = 0 then true else error(min(_fault)) end
        from (
            select 'The source has a trip twice, as after a join on too few ids. Join on all the ids of the other table.'
                || ' If its rows are parts of trips, leave out trip_id.' as _fault
            from query(case when regexp_full_match(source, '[\w".]*{{ marts_schema() }}"?travel_\w+"?') then 'select 1 where false' else concat(
                'select *, count(*) from (select ', {{ group_columns(group_list()) }}, {{ text(trip) }}, ' as _trip, (', {{ category }},
                ') as _kind from ', {{ rows }}, ') where _trip is not null group by all having count(*) > 1'
            ) end)
            union all
            select 'household_id is a number that several households share, as it has lost digits. Keep it as text.'
            from (select distinct _household_id from _given where typeof(_household_id) != 'VARCHAR')
            inner join _clusters on _household_id = household_id
            group by _household_id
            having count(*) > 1
        )
    )
{%- endmacro %}


{# The database that a text names before the travel marts, with its dot, as `b.` in `b.marts.travel_trips`.
   It is empty if the text also reads the marts of the current database. #}
{% macro named_database(text) -%}
    case
        when {{ reads_current_marts(text) }} then ''
        else regexp_extract({{ text }}, '(?i)((?:\w+|"[^"]+")\.){{ marts_schema() }}"?travel_', 1)
    end
{%- endmacro %}


{% macro reads_current_marts(text) -%}
    regexp_matches({{ text }}, '(?i)(^|[^.\w"]){{ marts_schema() }}"?travel_')
{%- endmacro %}


{# Text for query(): the households in the database that the source names. DuckDB looks a function's
   tables up in the caller's database, not in the function's own. #}
{% macro households_of_source(sample) -%}
    concat(
        {%- if is_in_a_file(sample) %}
        case
            when current_database() = 'memory' and not regexp_matches(source, '(?i){{ marts_schema() }}')
                then error('The travel functions need their own database''s households. If it is attached as b, first run: use b')
        end,
        {%- endif %}
        {{ named_database('source') }}, '{{ sample.render() }}'
    )
{%- endmacro %}


{% macro is_in_a_file(sample) %}
    {{ return(sample.database is defined and sample.database != 'memory') }}
{% endmacro %}


{# True, or an error if `households` are not those that the function was built with, or if the source
   is a view of another database's marts. Either takes a second database. #}
{% macro are_own_households(sample, households) -%}
    {%- set design -%}
        md5(string_agg(concat_ws('|', household_id, variance_stratum
            {{- ', cast(stratum_households as bigint)' if var('finite_population') }}), '|' order by household_id))
    {%- endset -%}
    {%- set built = rows_of(sample, 'select ' ~ design ~ ' from ' ~ sample.render()) if is_in_a_file(sample) else [] -%}
    (
        select case when count(*) = 0 then true else error(concat(
            'This function and its source are not of one build. Make the build''s database the current one, as in: use ',
            coalesce(nullif(max(_home), ''), 'b')
        )) end
        from (
            select rtrim({{ named_database('sql') }}, '.') as _home
            from duckdb_views()
            where not internal
                and not regexp_matches(source, '(?i){{ marts_schema() }}')
                and list_contains({{ names_in('source') }}, lower(view_name))
                and lower(trim(_home, '"')) not in ('', lower(current_database()))
            {%- if built and built[0][0] %}
            union all
            select rtrim({{ named_database('source') }}, '.')
            from {{ households }}
            where (select count(*) > 1 from duckdb_databases() where not internal)
            having {{ design }} != '{{ built[0][0] }}'
            {%- endif %}
        )
    )
{%- endmacro %}


{# True, or an error if a column that the call uses is in the source twice, with different values.
   DuckDB renames the second `weight` of a join `weight_1`, and would take the first without a word.
   Such a name is no copy if a mart has it, or if the call itself spells it out. #}
{% macro has_no_twin_columns(arguments) -%}
    {%- set used = names_in("concat_ws(' ', " ~ arguments | join(', ') ~ ')') -%}
    {%- set columns -%}
        concat('columns(''(?i)^(household_id|', replace(array_to_string(list_transform({{ used }}, lambda _word: regexp_escape(_word)), '|'), '''', ''''''), ')(_[0-9]+)?$'')')
    {%- endset -%}
    (
        with _names as materialized (
            select lower(column_name) as _name, row_number() over () as _place
            from query(concat('from (describe select ', {{ columns }}, ' from ', {{ bare_source() }}, ')'))
        ),

        _in_marts as materialized (
            select lower(column_name) as _name from duckdb_columns()
            where table_name in ('travel_households', 'travel_people', 'travel_days', 'travel_trips', 'travel_vehicles', 'travel_tours', 'travel_legs')
        ),

        _twins as materialized (
            select _first._name, _first._place, _second._name as _renamed, _second._place as _other
            from _names as _first
            inner join _names as _second
                on _first._name = regexp_extract(_second._name, '^(.*)_[0-9]+$', 1) and _first._place < _second._place
            where _first._name != 'household_id'
                and list_contains({{ used }}, _first._name)
                and not list_contains({{ used }} || {{ names_in('source') }}, _second._name)
                and _second._name not in (from _in_marts)
                and (_first._name in (from _in_marts) or list_contains({{ names_in('source') }}, 'join'))
        )

        select case when count(*) = 0 then true else error(concat(
            'The source has two columns named ', min(_name), ' (DuckDB calls the second ', arg_min(_renamed, _name),
            '). Select only the one that is meant, as in: select trips.*, people.sex from ...'
        )) end
        from query(concat('select list_value(unpack(hash(', {{ columns }}, '))) as _cells from ', {{ bare_source() }}))
        cross join _twins
        where _cells[_place] != _cells[_other]
    )
{%- endmacro %}
