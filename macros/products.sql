{# Which products this run builds, and housekeeping for those that it does not. #}

{# The same rule as +enabled in dbt_project.yml, where macros cannot be called. #}
{% macro has_product(product) %}
    {% set is_demo = not (var('fars_path', 0) or var('survey_path', 0) or var('yields_path', 0) or var('raw_schema', 0)) %}
    {% set alcohol = var('fars_path', 0) or (var('raw_schema', 0) and var('raw_product', 0) != 'travel') %}
    {% set travel = var('survey_path', 0) or (var('raw_schema', 0) and var('raw_product', 0) != 'alcohol') %}
    {% set inputs = {
        'alcohol': alcohol,
        'travel': travel,
        'mailout': var('yields_path', 0),
        'risk': alcohol and (travel or var('vmt_path', 0))
    } %}
    {{ return(is_demo or not not inputs[product]) }}
{% endmacro %}


{# Of {product: model}, the relations that exist: `dbt build --select` may have left some out. #}
{% macro built_relations(model_by_product) %}
    {% set relations = [] %}
    {% for product, name in model_by_product.items() if has_product(product) %}
        {% set relation = ref(name) %}
        {% if column_names(relation) %}
            {% do relations.append(relation) %}
        {% endif %}
    {% endfor %}
    {{ return(relations) }}
{% endmacro %}


{# Old tables of a product without input would pass for results of this run. #}
{% macro drop_products_left_out() %}
    {% if execute and flags.WHICH in ['build', 'run'] %}
        {% set patterns = {
            'alcohol': 'alcohol_|int_alcohol_|stg_fars_',
            'travel': 'travel_(?!mailout)|int_travel_|stg_survey_|stg_nhts_',
            'mailout': 'travel_mailout|int_mailout_',
            'risk': 'risk_|int_risk_'
        } %}
        {% set found = run_query("
            select 'table', schema_name, table_name from duckdb_tables()
            where database_name = current_database() and schema_name in ('marts', 'intermediate', 'staging')
            union
            select replace(function_type, 'table_macro', 'macro table'), schema_name, function_name from duckdb_functions()
            where database_name = current_database() and not internal and schema_name = 'main'
        ") %}
        {% for product, pattern in patterns.items() if not has_product(product) %}
            {% for kind, schema, name in found.rows if modules.re.match(pattern, name) %}
                drop {{ kind }} {{ quoted(schema) }}.{{ quoted(name) }};
            {% endfor %}
        {% endfor %}
        {% for product, name in {'alcohol': 'fars', 'travel': 'survey', 'mailout': 'mailout', 'risk': 'vmt'}.items() %}
            {{ drop_raw_tables(name) if not has_product(product) }}
        {% endfor %}
    {% endif %}
{% endmacro %}


{# Only where the ingest model's own table shows that they are ours. #}
{% macro drop_raw_tables(source_name) %}
    {% set tables = graph.sources.values() | selectattr('source_name', 'eq', source_name) | list %}
    {% set ingest = tables[0].schema ~ '.ingest_' ~ source_name %}
    {% if run_query("from duckdb_tables() where schema_name || '.' || table_name = '" ~ ingest ~ "'").rows %}
        {% for table in tables %}
            drop table if exists {{ table.relation_name }};
        {% endfor %}
        drop table {{ ingest }};
    {% endif %}
{% endmacro %}


{% macro log_warnings(results) %}
    {% for result in results if result.node.name == 'input_notes' and result.status == 'success' %}
        {% for input, note in run_query('select input, note from ' ~ result.node.relation_name ~ ' where is_warning').rows %}
            {% do log('Note on ' ~ input ~ ': ' ~ note, info=true) %}
        {% endfor %}
    {% endfor %}
{% endmacro %}
