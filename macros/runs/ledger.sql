{# The ledger is a table with a row for each table, view and function that Roadtally made. Its
   `built_with` holds the settings, inputs and code that went into it, through any of its ancestors; it is
   null while a run that may replace it has not ended. Here it is {'schema.name': built_with}. #}

{% macro ledger_table(database=target.database, schema=schema_of('check_run__findings')) -%}
    {{ quoted(database) }}.{{ quoted(schema) }}.roadtally_ledger
{%- endmacro %}


{% macro place_of(node) %}
    {{ return(node.schema ~ '.' ~ node.get('alias', node.name)) }}
{% endmacro %}


{# What a database holds, as {'schema.name': the words that drop it}. #}
{% macro existing_objects(database=target.database) %}
    {% set query %}
        select schema_name, name, kind
        from (
            select database_name, schema_name, table_name as name, 'table' as kind from duckdb_tables()
            union all
            select database_name, schema_name, view_name, 'view' from duckdb_views() where not internal
            union all
            select database_name, schema_name, function_name, replace(function_type, 'table_macro', 'macro table')
            from duckdb_functions() where not internal
        )
        where database_name = {{ text(database) }}
    {% endset %}
    {% set found = {} %}
    {% for schema, name, kind in run_query(query).rows %}
        {% do found.update({schema ~ '.' ~ name: kind ~ ' ' ~ quoted(schema) ~ '.' ~ quoted(name)}) %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{# A table whose columns are not those in the ledger has been replaced, and is no longer Roadtally's. #}
{% macro column_lists(database) -%}
    (
        select schema_name || '.' || table_name as place, list(column_name order by column_index) as column_names
        from duckdb_columns()
        where database_name = {{ text(database) }}
        group by place
    )
{%- endmacro %}


{# With `is_settled`, a place that a run may have replaced has what it was last built with. #}
{% macro read_ledger(existing, database=target.database, schema=schema_of('check_run__findings'), is_settled=false) %}
    {% set ledger = {} %}
    {% if schema ~ '.roadtally_ledger' in existing %}
        {% set query = "select place, 'json:' || coalesce(built_with, " ~ ('before, ' if is_settled else '') ~ "'null') from "
            ~ ledger_table(database, schema)
            ~ ' left join ' ~ column_lists(database) ~ ' as found using (place)'
            ~ ' where roadtally_ledger.column_names is null or roadtally_ledger.column_names = found.column_names' %}
        {% for place, built_with in run_query(query).rows if place in existing %}
            {% do ledger.update({place: fromjson(built_with[5:])}) %}
        {% endfor %}
    {% endif %}
    {{ return(ledger) }}
{% endmacro %}


{# Under --defer, the other state's built_with of each node that this run would read there. #}
{% macro deferred_ledger(nodes, ledger) %}
    {% set anchor = nodes['model.roadtally.check_run__findings'].defer_relation %}
    {% set found = {} %}
    {% if anchor and invocation_args_dict.get('defer') %}
        {% set theirs = read_ledger(existing_objects(anchor.database), anchor.database, anchor.schema) %}
        {% for id, node in nodes.items() if node.defer_relation and id not in selected_resources
            and (place_of(node) not in ledger or invocation_args_dict.get('favor_state')) %}
            {% if place_of(node.defer_relation) in theirs %}
                {% do found.update({place_of(node): theirs[place_of(node.defer_relation)]}) %}
            {% endif %}
        {% endfor %}
    {% endif %}
    {{ return(found) }}
{% endmacro %}


{# `pending` are the places that the run may replace; `before` keeps what they were built with. #}
{% macro write_ledger(ledger, pending=[]) %}
    {% set rows = {} %}
    {% for place in ledger | list + pending %}
        {% do rows.update({place: {'before' if place in pending else 'built_with': ledger.get(place)}}) %}
    {% endfor %}
    create schema if not exists {{ quoted(schema_of('check_run__findings')) }};
    create or replace table {{ ledger_table() }} as
    select
        key as place,
        value ->> 'built_with' as built_with,
        value ->> 'before' as before,
        case when (value ->> 'built_with') is not null then found.column_names end as column_names
    from json_each({{ text(tojson(rows, sort_keys=true)) }})
    left join {{ column_lists(target.database) }} as found on key = found.place
    order by key;
{% endmacro %}


{# The places of a node and, for an ingest model, of the tables that it writes. #}
{% macro places_made_by(node) %}
    {% set places = [place_of(node)] if node.config.materialized != 'ephemeral' else [] %}
    {% for table in (graph.sources.values() if node.name.startswith('ingest_') else [])
        if table.package_name == node.package_name and table.source_name == node.name | replace('ingest_', 'checked_') %}
        {% do places.append(node.schema ~ '.' ~ table.name) %}
    {% endfor %}
    {{ return(places) }}
{% endmacro %}


{# Whether this run builds everything, so that whatever else the ledger holds is out of date. #}
{% macro is_whole_run(nodes) %}
    {% for id, node in nodes.items()
        if node.resource_type == 'model' and node.config.materialized != 'ephemeral' and id not in selected_resources %}
        {{ return(false) }}
    {% endfor %}
    {{ return(not (invocation_args_dict.get('select') or invocation_args_dict.get('selector'))) }}
{% endmacro %}
