{# A survey's columns are its user's, so these macros look them up when a model runs. #}

{% macro weight_suffixes() %}
    {{ return({7: '', 5: '_5day', 2: '_2day'}) }}
{% endmacro %}


{% macro weight_columns(stem) %}
    {% set columns = [] %}
    {% for suffix in weight_suffixes().values() %}
        {% do columns.append(stem ~ suffix) %}
    {% endfor %}
    {{ return(columns) }}
{% endmacro %}


{# Names that the models add to a survey's tables. An input's column of such a name is kept as
   input_<name>. Those that start with _ stay out of the marts. #}
{% macro added_columns() %}
    {{ return(
        ['_row', '_household', '_person', '_day', '_month', '_purpose_factor', 'rowid']
        + ['variance_stratum', 'stratum_households', 'raked_weight', 'imputed_columns']
        + weight_columns('weight') + weight_columns('replicate_weights')
    ) }}
{% endmacro %}


{# An own survey's columns, with null published weights unless it has some. #}
{% macro own_columns(relation) -%}
    {%- set names = column_names(relation) -%}
    {% for name in weight_columns('published_weight') -%}
    cast({{ name if name in names else 'null' }} as double) as {{ name }},
    {% endfor -%}
    {% for name in names if name not in weight_columns('published_weight') -%}
    {{ quoted(name) }} as {{ quoted('input_' ~ name if name in added_columns() else name) }}{{ ',' if not loop.last }}
    {% else %}*{% endfor %}
{%- endmacro %}


{# The columns that a list of margins or breakdowns names. #}
{% macro parts_of(names) %}
    {{ return((names | join('+') | lower).split('+') | map('trim') | select | unique | list) }}
{% endmacro %}


{# The margins of one level, as targets spell them. #}
{% macro margin_names(level, condition='true') %}
    {% set targets = ref('stg_survey__targets') %}
    {{ return(rows_of(
        targets,
        "select distinct margin from " ~ targets ~ " where level = '" ~ level ~ "' and is_margin and " ~ condition ~ ' order by margin'
    ) | map('first') | list) }}
{% endmacro %}


{# Columns that a record takes from its parent, because a margin or a setting needs them there. #}
{% macro inherited_columns(own, parent, wanted) -%}
    {%- set own_names, parent_names = column_names(own), column_names(parent) -%}
    {% for name in wanted | unique if name in parent_names and name not in own_names -%}
    , parent.{{ quoted(name) }}
    {% endfor %}
{%- endmacro %}


{# The columns that breakdowns, measures and masking use. #}
{% macro analysis_columns() %}
    {% set names = travel_breakdowns() + var('public_keys') %}
    {% for measure in var('travel_measures').values() %}
        {% do names.extend(measure.get('where', {}) | list) %}
    {% endfor %}
    {{ return(parts_of(names)) }}
{% endmacro %}


{# The records before their gaps are filled, without their parents' columns. #}
{% macro staged_records() %}
    {{ return({
        'household': ref('stg_survey__households'),
        'person': ref('stg_survey__persons'),
        'trip': ref('stg_survey__trips')
    }) }}
{% endmacro %}


{# (level, name) of each column in which the hot deck filled a gap. #}
{% macro imputed_columns() %}
    {% set donors = ref('int_travel__donors') %}
    {{ return(rows_of(donors, 'select distinct level, column_name from ' ~ donors ~ ' order by all') | map('list') | list) }}
{% endmacro %}


{# A level's records with their gaps filled from donors, and the list of the columns filled. #}
{% macro filled_records(level, relation) -%}
    {%- set donors = ref('int_travel__donors') -%}
    {%- set names = imputed_columns() | selectattr(0, 'eq', level) | map(attribute=1) | list -%}
    select
        records.* {% if names %}replace (
            {%- for name in names %}
            coalesce(donor_{{ loop.index }}.value, records.{{ quoted(name) }}) as {{ quoted(name) }}{{ ',' if not loop.last }}
            {%- endfor %}
        ){% endif %},
        coalesce(flags.imputed_columns, []) as imputed_columns
    from {{ relation }} as records
    {%- for name in names %}
    left join (
        select links._row, donor.{{ quoted(name) }} as value
        from {{ donors }} as links
        inner join {{ relation }} as donor on links.donor_row = donor._row
        where links.level = '{{ level }}' and links.column_name = {{ text(name) }}
    ) as donor_{{ loop.index }} on records._row = donor_{{ loop.index }}._row
    {%- endfor %}
    left join (
        select _row, list(column_name order by column_name) as imputed_columns
        from {{ donors }}
        where level = '{{ level }}'
        group by _row
    ) as flags on records._row = flags._row
{%- endmacro %}


{# `value` (text) with the categories of {new: [old, ...]} joined. #}
{% macro merged(value, groups) -%}
    {%- if groups -%}
    case
        {%- for new, olds in groups.items() %}
        when {{ is_one_of(value, olds) }} then {{ text(new | string | trim | lower) }}
        {%- endfor %}
        else {{ value }}
    end
    {%- else %}{{ value }}{% endif -%}
{%- endmacro %}


{# Whether a value is among those of a setting, whatever its case or leading zeros. #}
{% macro is_one_of(value, given) -%}
    {%- set options = given if given is sequence and given is not string else [given] -%}
    {{ plain_text(value) }} in ({% for option in options %}{{ plain_text(text(option)) }}{{ ', ' if not loop.last }}{% else %}null{% endfor %})
{%- endmacro %}


{# A column's value, or null if it is one of the setting missing_values. #}
{% macro answer(name, table=none) -%}
    {%- set column = (table ~ '.' if table else '') ~ quoted(name) -%}
    {%- set given = var('missing_values') -%}
    {%- set missing = by_column('missing_values').get(name) if given is mapping else (given if name != 'stratum') -%}
    {{ 'case when not ' ~ is_one_of(column, missing) ~ ' then ' ~ column ~ ' end' if missing else column }}
{%- endmacro %}


{% macro plain_text(value) -%}
    regexp_replace(lower(trim(cast({{ value }} as varchar))), '^(-?)0*(\d+)(\.0)?$', '\1\2')
{%- endmacro %}


{# A mapping setting whose keys are column names or margins, in lower case as the inputs' are. #}
{% macro by_column(setting) %}
    {% set lowered = {} %}
    {% for name, value in (var(setting).items() if var(setting) is mapping else []) %}
        {% do lowered.update({parts_of([name]) | join('+'): value}) %}
    {% endfor %}
    {{ return(lowered) }}
{% endmacro %}


{# A record's category in a margin, given the names of its columns. #}
{% macro category_in(margin, names) -%}
    concat_ws('+'
    {%- for part in parts_of([margin]) -%}
        {%- if names and part not in names -%}
            {%- do raise_input_error(
                'targets or benchmarks: the margin "' ~ margin ~ '" needs the column "' ~ part
                ~ '", which the survey does not have. Add the column, or drop the margin.'
            ) -%}
        {%- endif -%}
        , {{ as_category(quoted(part)) }}
    {%- endfor -%}
    )
{%- endmacro %}


{% macro as_category(column) -%}
    coalesce(cast({{ column }} as varchar), 'unknown')
{%- endmacro %}
