{# A survey's columns are its user's. They come in through int_travel__given_answers and go out through
   the record marts, and only those look at the database while compiling, with these macros. #}

{# The rows of a query on a relation; none before it is built. #}
{% macro rows_of(relation, query) %}
    {% if execute and load_relation(relation) %}
        {{ return(run_query(query).rows) }}
    {% endif %}
    {{ return([]) }}
{% endmacro %}


{% macro staged_records(layout, level) %}
    {{ return(ref('stg_' ~ ('nhts' if layout == 'nhts' and level != 'day' else 'own_survey') ~ '__' ~ level ~ 's')) }}
{% endmacro %}


{# The staged table that has this level's records, with all of their columns. #}
{% macro wide_records(level) %}
    {% set nhts, own = staged_records('nhts', level), staged_records('own', level) %}
    {% set preset = ref('stg_survey__preset') %}
    {{ return(nhts if rows_of(preset, 'from ' ~ preset ~ ' where is_nhts') else own) }}
{% endmacro %}


{# The answer of a record outside a column's universe. #}
{% macro not_asked() -%}
    '(not asked)'
{%- endmacro %}


{# The rows of int_travel__columns for one level. #}
{% macro survey_columns(level, condition) %}
    {% set columns = ref('int_travel__columns') %}
    {{ return(rows_of(columns, 'from ' ~ columns ~ " where level = '" ~ level ~ "' and " ~ condition ~ ' order by position')) }}
{% endmacro %}


{# Whether a staged column holds answers. A stratum's code or an id may well be 99. #}
{% macro holds_answers(name) -%}
    not regexp_full_match({{ name }}, '_.*|(household|person|day|trip|vehicle)_id|(house|person|trip|veh)id|variance_cluster|is_complete|(variance_)?stratum|stratumid|travel_date|(design|published)_.*weight.*')
{%- endmacro %}


{# A column of `records`, null where it has one of missing_values in place of a number. #}
{% macro without_codes(column, codes) -%}
    {%- set name = 'records.' ~ quoted(column.staged_name) -%}
    {%- set listed = codes | selectattr('column_name', 'eq', column.column_name) | map(attribute='value') | list -%}
    {%- if listed -%}
        case when not list_contains(cast({{ as_json(listed) }} as varchar[]), cast({{ name }} as varchar)) then {{ name }} end
    {%- else -%}
        {{ name }}
    {%- endif -%}
{%- endmacro %}


{# A code's label, or the code if it has none. `labels` is its column's row of int_travel__labels. #}
{% macro label_of(code, labels) -%}
    coalesce(
        cast(cast({{ text(labels.label_map) }} as json) as map(varchar, varchar))[{{ code if labels.is_exact else plain_text(code) }}],
        {{ code }}
    )
{%- endmacro %}


{# The categories of travel_trip_facts, from the record marts `of_trip`, `of_person` and `of_household`. #}
{% macro fact_categories() -%}
    {%- set columns = ref('int_travel__fact_columns') -%}
    {%- for column in rows_of(columns, 'from ' ~ columns ~ ' order by level desc, position') -%}
    of_{{ column.level }}.{{ quoted(column.column_name) }} as {{ quoted(column.fact_name ~ ('_given' if column.fact_name in model.columns else '')) }},
    {% endfor -%}
{%- endmacro %}


{# `_row`, then each column that a record mart takes from the survey: the level's own, with their gaps
   filled from donors, and those that it inherits from the mart of its parent. Published weights go
   with the answers as given, so a level that has them keeps its gaps. Where the survey has any, a
   column with donors is also there both ways, as <name>_as_given and <name>_imputed. #}
{% macro kept_survey_columns(level, parent=none, parent_key=none) -%}
    {%- set records, donors = wide_records(level), ref('int_travel__donors') -%}
    {%- set filled = rows_of(donors, 'select distinct column_name from ' ~ donors ~ " where level = '" ~ level ~ "' order by 1") | map('first') | list -%}
    {%- set found, published = ref('int_travel__codes'), ref('int_travel__published_weights') -%}
    {%- set codes = rows_of(found, 'from ' ~ found ~ " where is_missing and is_number_column and level = '" ~ level ~ "'") -%}
    {%- set published_levels = rows_of(published, 'select distinct level from ' ~ published) | map('first') | list -%}
    {%- set as_given, imputed = {}, {} -%}
    {%- for name in filled -%}
        {%- do as_given.update({name: 'case when donor_' ~ loop.index0 ~ '.record_no is null then records.' ~ quoted(name) ~ ' end'}) -%}
        {%- do imputed.update({name: 'coalesce(donor_' ~ loop.index0 ~ '.value, records.' ~ quoted(name) ~ ')'}) -%}
    {%- endfor -%}
    {%- set labels, labelled = {}, ref('int_travel__labels') -%}
    {%- for row in rows_of(labelled, 'from ' ~ labelled) %}{% do labels.update({row.column_name: row}) %}{% endfor -%}
    select
        records._row
        {%- for column in survey_columns(level, 'true') %}
        {%- set value -%}
            {%- if column.home_level != level -%}
                parent.{{ quoted(column.column_name) }}
            {%- elif column.column_name in filled -%}
                {{ (as_given if level in published_levels else imputed)[column.column_name] }}
            {%- else -%}
                {{ without_codes(column, codes) }}
            {%- endif -%}
        {%- endset -%}
        {%- if column.column_name not in model.columns %},
        {{ value }} as {{ quoted(column.column_name) }}
        {%- endif -%}
        {%- if column.has_labels %},
        {{ label_of('cast(' ~ value ~ ' as varchar)', labels[column.column_name]) }} as {{ quoted(column.column_name ~ '_label') }}
        {%- endif -%}
        {%- endfor %}
        {%- for name in filled if published_levels %},
        {{ as_given[name] }} as {{ quoted(name ~ '_as_given') }},
        {{ imputed[name] }} as {{ quoted(name ~ '_imputed') }}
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
        ~ ' One that ends in _label names the codes of another. One that ends in _imputed has the values of the hot deck, which go with the weights that Roadtally computed; its twin _as_given has not.'
    ) }}
{% endmacro %}
