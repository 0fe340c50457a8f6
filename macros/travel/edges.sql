{# A survey's columns are its user's. They come in through int_travel__given_answers and go out through
   the three record marts, and only those look at the database while compiling, with these macros. #}

{# The rows of a query on a relation; none before it is built. #}
{% macro rows_of(relation, query) %}
    {% if execute and load_relation(relation) %}
        {{ return(run_query(query).rows) }}
    {% endif %}
    {{ return([]) }}
{% endmacro %}


{# The staged table that has this level's records, with all of their columns. #}
{% macro wide_records(level) %}
    {% set nhts, own = ref('stg_nhts__' ~ level ~ 's'), ref('stg_own_survey__' ~ level ~ 's') %}
    {% set preset = ref('stg_survey__preset') %}
    {{ return(nhts if rows_of(preset, 'from ' ~ preset ~ ' where is_nhts') else own) }}
{% endmacro %}


{# The rows of int_travel__columns for one level. #}
{% macro survey_columns(level, condition) %}
    {% set columns = ref('int_travel__columns') %}
    {{ return(rows_of(columns, 'from ' ~ columns ~ " where level = '" ~ level ~ "' and " ~ condition ~ ' order by position')) }}
{% endmacro %}


{# `_row`, then each column that a record mart takes from the survey: the level's own, with their gaps
   filled from donors, and those that it inherits from the mart of its parent. #}
{% macro kept_survey_columns(level, parent=none, parent_key=none) -%}
    {%- set records, donors = wide_records(level), ref('int_travel__donors') -%}
    {%- set filled = rows_of(donors, 'select distinct column_name from ' ~ donors ~ " where level = '" ~ level ~ "' order by 1") | map('first') | list -%}
    select
        records._row
        {%- for column in survey_columns(level, 'true') if column.column_name not in model.columns %},
        {% if column.home_level != level -%}
            parent.{{ quoted(column.column_name) }}
        {%- elif column.column_name in filled -%}
            coalesce(donor_{{ filled.index(column.column_name) }}.value, records.{{ quoted(column.staged_name) }})
        {%- else -%}
            records.{{ quoted(column.staged_name) }}
        {%- endif %} as {{ quoted(column.column_name) }}
        {%- endfor %}
    from {{ records }} as records
    {%- if parent %}
    inner join {{ parent }} as parent using ({{ parent_key }})
    {%- endif %}
    {%- for name in filled %}
    left join (
        select links.record_no, donor.{{ quoted(name) }} as value
        from {{ donors }} as links
        inner join {{ records }} as donor on links.donor_no = donor._row
        where links.level = '{{ level }}' and links.column_name = {{ text(name) }}
    ) as donor_{{ loop.index0 }} on records._row = donor_{{ loop.index0 }}.record_no
    {%- endfor %}
{%- endmacro %}


{% macro describe_survey_columns() %}
    {{ describe_other_columns(
        "A column of the survey, or a category decoded from FHWA's codes. See the survey's codebook."
    ) }}
{% endmacro %}
