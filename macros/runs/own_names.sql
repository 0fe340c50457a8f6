{# Which of the project's nodes are Roadtally's own. A user's models may stand beside them. #}

{% macro mart_names() %}
    {{ return(var('_marts').values() | sum(start=['input_notes', 'run_info'])) }}
{% endmacro %}


{# Makes a model wait for every mart of this run's products. #}
{% macro depend_on_every_mart() -%}
    {%- for product, marts in var('_marts').items() if has_product(product) -%}
        {%- for mart in marts %}{% do ref(mart) %}{% endfor -%}
    {%- endfor -%}
{%- endmacro %}


{# The enabled ones, by unique_id. #}
{% macro own_nodes() %}
    {% set internal = '(stg|config|int|check)_(fars|nhts|own_survey|survey|vmt|alcohol|travel|mailout|risk|run)__|ingest_(fars|survey|mailout|vmt)$' %}
    {% set seed_folders = 'seeds.(common|fars|nhts|alcohol|travel|risk)\\W' %}
    {% set marts, found = mart_names(), {} %}
    {% for id, node in graph.nodes.items() if node.package_name == 'roadtally' and node.resource_type in ['model', 'seed'] and (
        node.name in marts or 'is_table' in node.config.get('meta', {})
        or modules.re.match(internal, node.name) or modules.re.match(seed_folders, node.original_file_path)
    ) %}
        {% do found.update({id: node}) %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{# Whether this command builds any of them. dbt runs the hooks even if it does not, and dbt retry tells
   them of no selection. #}
{% macro builds_own_nodes() %}
    {{ return(execute and flags.WHICH in ['build', 'run', 'seed'] and (
        not selected_resources or own_nodes() | select('in', selected_resources) | list | length > 0
    )) }}
{% endmacro %}


{# The schema that dbt gave one of them in this run. #}
{% macro schema_of(name) %}
    {{ return(graph.nodes['model.roadtally.' ~ name].schema) }}
{% endmacro %}
