{# What a travel function says of its weight and its input. #}

{# The weight's column that the parameter `weight` names, or ''. #}
{% macro named_weight() -%}
    regexp_extract(lower(weight), '\b((?:preferred_|published_)?weight(?:_[52]day)?)\b', 1)
{%- endmacro %}


{% macro days_of(weight_name) -%}
    cast(coalesce(nullif(regexp_extract({{ weight_name }}, '[52]'), ''), '7') as integer)
{%- endmacro %}


{# Whether a weight came with the survey, for this level and the days of the parameter `weight`. #}
{% macro has_published_weight(level) -%}
    {%- set sets = ref('int_travel__weight_sets') -%}
    contains(
        {{ stored_rows(sets, "select concat(level, days) as name from " ~ sets.render() ~ " where method = 'published'") }},
        concat('"', {{ level }}, {{ days_of(named_weight()) }}, '"')
    )
{%- endmacro %}


{% macro has_computed_weights() %}
    {% set sets = ref('int_travel__weight_sets') %}
    {{ return(rows_of(sets, 'from ' ~ sets.render() ~ " where method = 'computed'") | length > 0) }}
{% endmacro %}


{# The named weight, with the column that a preferred one stands for in its place. #}
{% macro actual_weight(level) -%}
    replace({{ named_weight() }}, 'preferred_', case when {{ has_published_weight(level) }} then 'published_' else '' end)
{%- endmacro %}


{# Whether the value is a day's, person's or household's count of trips, and the method's trip weights are
   more than their days' weights, as FHWA's are with its factors for unreported trips. #}
{% macro sums_raw_trips(method) -%}
    {%- set design, columns = ref('int_travel__design'), ref('int_travel__columns') -%}
    {%- set methods -%}
        select [
            case when has_factors then 'computed' end,
            case when if(trips_take_day_weights, has_factors, are_their_trips_adjusted) then 'published' end
        ] as methods
        from {{ design.render() }}, (select bool_or(factor != 1) as has_factors from {{ ref('int_travel__trip_factors').render() }})
    {%- endset -%}
    {%- set adjusted = stored_rows(design, methods) -%}
    {%- set counts = rows_of(columns, 'select distinct column_name from ' ~ columns.render() ~ " where role = 'trip_count' or starts_with(column_name, 'cnttd') order by 1") -%}
    coalesce(
        contains({{ adjusted }}, {{ method }}) and {{ is_a_record_mart() }} and source not ilike '%travel_tours%'
        and list_has_any({{ names_in('cast(value as varchar)') }}, {{ text_list(['trips'] + counts | map('first') | list) }})
        and not regexp_matches(cast(value as varchar), '(?i)[<>=]|\b(in|between|is)\b'),
        false
    )
{%- endmacro %}


{# `_labels`: one row, with `is_preferred` and the `warning` of the marts' figures that read the same
   columns with the same weight. `texts` are the parameters that name columns. #}
{% macro weight_labels(texts, own_warning) -%}
    {%- set notes = ref('check_travel__notes') -%}
    {%- set warnings = stored_rows(notes, 'select distinct label, from_level, only_method, only_days, only_column from '
        ~ notes.render() ~ ' where label is not null and only_measure_no is null') -%}
    {#- The notes already have those that a measure sums. #}
    {%- set suspects = column_pattern("has_suspects and kind = 'number' and not is_summed and not is_fhwas") %}
    _labels as materialized (
        select
            _actual,
            (_method = 'published' or (_actual != '' and not {{ has_published_weight('_level') }})) and not _is_raw_count as is_preferred,
            nullif(concat_ws('; ', (
                select string_agg(distinct _note.label, '; ' order by _note.label)
                from unnest(cast(cast({{ warnings }} as json) as struct(
                    label varchar, from_level varchar, only_method varchar, only_days integer, only_column varchar
                )[])) as _notes (_note)
                where {{ bears_on('_note', '_level', '_method', '_days', names_in(
                    "concat_ws(' ', source, array_to_string(" ~ group_list() ~ ", ' '), " ~ texts | join(', ') ~ ')'
                )) }}
            ), (
                select {{ warning('infinite_values', records='nullif(count(*), 0)') }} from _given where _is_infinite
            ), {{ own_warning }}, case when _is_raw_count then {{ warning('not_the_trip_rate') }} end,
            {%- if suspects %}
            {{ warning('suspect_code', column_name='nullif(regexp_extract(' ~ as_one_text(texts) ~ ', ' ~ text(suspects ~ '\\b') ~ "), '')") }},
            {%- endif %}
            {{ lacks_supplied_replicates("not _has_replicates and (_method = 'published' or _actual = '' or not " ~ has_computed_weights() ~ ')') }}
            {%- if var('intervals', none) == 'replicates' and var('replicates') -%}
            , case when not _has_replicates and _method = 'computed' then {{ warning('replicates_not_passed') }} end
            {%- endif %}), '') as warning
        from (
            select
                case
                    when bool_or(column_name in ('trip_id', 'day_id')) or regexp_matches(source, '(?i)travel_(trips|days)') then 'trip'
                    when bool_or(column_name = 'person_id') or regexp_matches(source, '(?i)travel_people') then 'person'
                    else 'household'
                end as _level,
                {{ actual_weight('_level') }} as _actual,
                case when starts_with(_actual, 'published') then 'published' else 'computed' end as _method,
                {{ days_of('_actual') }} as _days,
                {{ sums_raw_trips('_method') if 'value' in texts else 'false' }} as _is_raw_count
            from query(concat('from (describe from ', {{ bare_source() }}, ')'))
        )
        cross join _replicate_kind
    )
{%- endmacro %}


{# Whether a row of check_travel__notes bears on a figure. What is wrong with households is wrong
   with their people, and with those people's trips. #}
{% macro bears_on(note, level, method, days, column_names) -%}
    coalesce({{ note }}.only_method = {{ method }}, true)
    and coalesce({{ note }}.only_days = {{ days }}, true)
    and (
        coalesce({{ note }}.from_level, 'household') in ('household', {{ level }})
        or ({{ note }}.from_level = 'person' and {{ level }} = 'trip')
    )
    and ({{ note }}.only_column is null or list_contains({{ column_names }}, {{ note }}.only_column))
{%- endmacro %}
