{# What the SQL functions in models/functions share. #}

{# A formula's steps (see the package's steps.sql) as one expression on a struct. In `having`,
   DuckDB would take _step.name for a column. #}
{% macro steps_as_expression(inputs, steps, results) -%}
    {{ 'list_transform(' * (steps | length + 1) }}[{{ as_struct(inputs) }}]
    {%- for step in steps -%}
        , lambda _step: struct_insert(_step
        {%- for name, expression in step.items() %}, {{ name }} := {{ fields_of('_step', expression) }}{% endfor -%}
        ))
    {%- endfor -%}
    , lambda _step: {{ fields_of('_step', as_struct(results)) }})[1]
{%- endmacro %}


{# Text that is never empty, for a condition around steps_as_expression. A saved function's lambdas read as
   JSON's arrow too, so DuckDB tries a failed binding again at each step, for minutes. An error in this
   subquery is raised at once. #}
{% macro bound_first(arguments) -%}
    typeof((select row(any_value({{ arguments | join('), any_value(') }}))))
{%- endmacro %}


{% macro fields_of(struct, expression) -%}
    {{ modules.re.sub('@(\\w+)', struct ~ "['\\1']", expression) }}
{%- endmacro %}


{% macro as_struct(fields) -%}
    struct_pack({% for name, expression in fields.items() %}{{ name }} := {{ expression }}{{ ', ' if not loop.last }}{% endfor %})
{%- endmacro %}


{# The parameter `group_by`, which is a text or a list of them, as a list. #}
{% macro group_list() -%}
    list_filter(
        flatten([case when typeof(group_by) like '%[]' then cast(group_by as varchar[]) else [cast(group_by as varchar)] end]),
        lambda _group: trim(_group) != ''
    )
{%- endmacro %}


{# Text for query(): the start of a select list with these groups. `first` is there so that a struct of them has a field. #}
{% macro group_columns(groups, first='_all') -%}
    concat('true as {{ first }}, ', nullif(array_to_string({{ groups }}, ', '), '') || ', ')
{%- endmacro %}


{# The names in SQL text, in lower case, without those in its strings. #}
{% macro names_in(text) -%}
    list_transform(regexp_extract_all(lower({{ text }}), '''[^'']*''|"[^"]*"|[\pL\w]+'), lambda _word: trim(_word, '"'))
{%- endmacro %}


{# The rows of a query on a model, as one JSON text in SQL. A function stores the facts of its build so,
   since DuckDB would look a table up in the caller's database. #}
{% macro stored_rows(relation, query) -%}
    {%- set rows = rows_of(relation, 'select cast(to_json(list(found order by found)) as varchar) from (' ~ query ~ ') as found') -%}
    {{ text((rows[0] | first if rows else none) or '[]') }}
{%- endmacro %}
