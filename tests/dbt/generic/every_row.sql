{# Each condition is true, not null, on every row; and there is a row unless the model may be empty. #}
{% test every_row(model, conditions, may_be_empty=false) %}

select 'condition not met' as fault
from {{ model }}
where (({{ conditions | join(') and (') }})) is not true
{% if not (may_be_empty or flags.EMPTY) %}
union all
select 'no rows' as fault
where not exists (select 1 from {{ model }})
{% endif %}

{% endtest %}
