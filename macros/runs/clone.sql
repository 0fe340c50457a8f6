{# dbt clone asks this of each model. It would leave views that the ledger does not know, and neither
   the functions nor the raw tables. So Roadtally's first model stops it, and the others do nothing. #}
{% macro can_clone_table() %}
    {% if model.unique_id not in own_nodes() %}
        {{ return(dbt.can_clone_table()) }}
    {% elif graph.setdefault('roadtally_refused_by', model.unique_id) == model.unique_id %}
        {% do raise_input_error('dbt clone cannot copy Roadtally. Add --exclude package:roadtally, and read its models with dbt build --defer.') %}
    {% endif %}
    {% do context.update({'materialization_view_duckdb': no_relations}) %}
    {{ return(false) }}
{% endmacro %}


{% macro no_relations() %}
    {{ return({'relations': []}) }}
{% endmacro %}
