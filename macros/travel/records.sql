{# What the travel record marts share. #}

{# A record mart: the SQL `first`, the weights, and then each column of the survey, also those that the
   level inherits. `joins` may follow `records`.
   Published weights go with the answers as given, so a level that has them keeps its gaps. Where the
   survey has any, a column with donors is also there both ways, as <name>_as_given and <name>_imputed. #}
{% macro travel_records(level, first, joins='') -%}
    {%- set published, donors = published_levels(), ref('int_travel__donors') -%}
    {%- set filled = rows_of(donors, 'select distinct column_name from ' ~ donors ~ " where level = '" ~ level ~ "' order by 1") | map('first') | list -%}
    {%- set columns = columns_at(level, survey_columns()) -%}
    select
        {{ first }},
        weights.* exclude (level, record_no)
        {%- for name, column in columns.items() %}
        {%- if name not in model.columns %},
        {{ shown_answer(column, published) }} as {{ quoted(name) }}
        {%- endif %}
        {%- if column.has_labels %},
        {{ shown_answer(column, published, as_label=true) }} as {{ quoted(name ~ '_label') }}
        {%- endif %}
        {%- endfor %}
        {%- for name in filled if published %},
        {{ answer(columns[name], 'false') }} {{ in_any_case(columns[name]) }} as {{ quoted(name ~ '_as_given') }},
        {{ answer(columns[name]) }} {{ in_any_case(columns[name]) }} as {{ quoted(name ~ '_imputed') }}
        {%- endfor %}
    from {{ with_answers(level, columns.values()) }}
    inner join {{ ref('int_travel__record_weights') }} as weights
        on records.{{ level }}_no = weights.record_no and weights.level = '{{ level }}'
    {{ joins }}
    {{ in_order(level, columns | length + var('replicates') | int) }}
{%- endmacro %}


{# Records are sorted for whoever reads them by eye, so nothing may rely on it. DuckDB keeps much of a wide
   sort in memory, and a large survey's would not fit. #}
{% macro in_order(level, width) -%}
    {%- set records = ref('stg_survey__' ~ level ~ 's') -%}
    {%- if not rows_of(records, 'select 1 from ' ~ records ~ ' having count(*) * ' ~ width ~ ' > 2e7') -%}
    order by records.{{ level }}_no
    {%- endif -%}
{%- endmacro %}


{% macro published_levels() %}
    {% set sets = ref('int_travel__weight_sets') %}
    {{ return(rows_of(sets, 'select distinct level from ' ~ sets ~ " where method = 'published' and is_estimated") | map('first') | list) }}
{% endmacro %}


{% macro shown_answer(column, published, as_label=false) -%}
    {%- set value = answer(column, 'false' if column.home_level in published else 'true') -%}
    {%- if as_label -%}
    {{ recoded('cast(' ~ value ~ ' as varchar)', fromjson(column.labels)) }} collate nocase
    {%- else -%}
    {{ value }} {{ in_any_case(column) }}
    {%- endif -%}
{%- endmacro %}


{% macro in_any_case(column) -%}
    {{ 'collate nocase' if column.data_type == 'VARCHAR' and column.kind != 'id' }}
{%- endmacro %}


{# The rows of int_travel__columns that are categories of travel_trip_facts, each with its `fact_name`. #}
{% macro fact_categories() -%}
    {%- set columns, preset = ref('int_travel__columns'), ref('stg_survey__preset') -%}
    {%- set query -%}
        with chosen as (
            select
                *,
                column_name || if(is_fhwas and has_labels, '_label', '') as name
            from {{ columns }}
            where
                level = home_level and level in ('trip', 'person', 'household')
                and not regexp_matches(column_name, '_id$|_was_asked$|^(published|design)_')
                and column_name not in ('variance_stratum', 'miles')
                and coalesce(role != 'weight', true)
                and (is_breakdown or case
                    when is_fhwas then column_name in (select unnest(fact_labels) from {{ preset }})
                    -- A sum of a trip's own number, such as its minutes, would not be weighted.
                    when data_type = 'BIGINT' then level != 'trip' or has_labels or column_name in ('mode', 'purpose')
                    else data_type != 'DOUBLE'
                end)
        ),
        named as (
            select *, case
                when starts_with(name, level) then name
                when level = 'household' then 'household_' || name
                when level = 'person' and bool_or(level = 'trip') over (partition by name) then 'person_' || name
                else name
            end as fact_name
            from chosen
        )
        from named
        qualify row_number() over (partition by fact_name order by level desc, position asc) = 1
    {%- endset -%}
    {{ return(dicts_of(columns, query, 'level desc, position')) }}
{%- endmacro %}


{% macro describe_survey_columns() %}
    {{ describe_other_columns(
        "A column of the survey, or a category decoded from FHWA's codes. See travel_codebook."
        ~ ' One that ends in _label names the codes of another. One that ends in _imputed has the values of the hot deck, which go with the weights that Roadtally computed; its twin _as_given has not.'
    ) }}
{% endmacro %}
