{# A survey's columns are its user's, so some models look at the database while they compile. #}

{# The rows of a query; none before `relation` is built. That is a model or a seed, since dbt does not
   know of a raw table in the run that writes it. #}
{% macro rows_of(relation, query) %}
    {% if execute and load_relation(relation) %}
        {{ return(run_query(query).rows) }}
    {% endif %}
    {{ return([]) }}
{% endmacro %}


{# The same as dictionaries, with their lists and structs. One cell is also far quicker to fetch. #}
{% macro dicts_of(relation, query, order='found') %}
    {% set rows = rows_of(relation, "select 'json:' || coalesce(to_json(list(found order by " ~ order ~ ")), '[]') from (" ~ query ~ ') as found') %}
    {{ return(fromjson((rows[0] | first)[5:]) if rows else []) }}
{% endmacro %}
