{# A breakdown is a set of columns, such as sex+state. `total` has none. #}

{# The columns of a breakdown as a user wrote it, as a sorted list. #}
{% macro breakdown_columns(breakdown) -%}
    list_sort(list_distinct(list_filter(
        list_transform(string_split(lower({{ breakdown }}), '+'), lambda part: trim(part)),
        lambda part: part not in ('', 'total')
    )))
{%- endmacro %}


{# Each row of `profiles` once for each breakdown of its subject. Both relations have the column
   `subject`, and `profiles` has `categories`, a map or a struct of columns' values. Each row gets
   `breakdown`, and `group_categories`: a map of that breakdown's columns alone. #}
{% macro in_breakdowns(profiles, breakdowns, subject) -%}
    select
        profiles.*,
        breakdowns.breakdown,
        map(breakdowns.column_names, list_transform(
            breakdowns.column_names, lambda part: coalesce(profiles.categories[part], 'unknown')
        )) as group_categories
    from (
        select * replace (cast(categories as map (varchar, varchar)) as categories) from {{ profiles }}
    ) as profiles
    inner join (
        select *, {{ breakdown_columns('breakdown') }} as column_names from {{ breakdowns }}
    ) as breakdowns using ({{ subject }})
{%- endmacro %}


{# The columns that a list of margins or breakdowns names, in the order of their first use. #}
{% macro parts_of(names) %}
    {% set parts = [] %}
    {% for name in names %}
        {% do parts.extend((name | string | lower).split('+') | map('trim') | select | sort) %}
    {% endfor %}
    {{ return(parts | unique | list) }}
{% endmacro %}


{# A mart's columns for the user's own breakdowns: those that its YAML does not list. #}
{% macro own_category_columns(breakdowns, categories) -%}
    {%- for name in parts_of(breakdowns) if name not in model.columns and name != 'total' -%}
    coalesce({{ categories }}[{{ text(name) }}], 'all') as {{ quoted(name) }},
    {% endfor -%}
{%- endmacro %}
