{# Ends the query of a dbt test, so that it cannot pass on no rows.
   `may_be_empty` is true, false, or a model: this one may then be empty only if that is. #}
{% macro or_no_rows(model, may_be_empty) %}
{% if not (may_be_empty is true or flags.EMPTY) %}
union all
select 'no rows' as fault
where not exists (select 1 from {{ model }})
    {% if may_be_empty %}and exists (select 1 from {{ may_be_empty }}){% endif %}
{% endif %}
{% endmacro %}
