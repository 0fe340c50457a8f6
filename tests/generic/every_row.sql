{# Each condition is true, not null, on every row; and there is a row unless the model may be empty. #}
{% test every_row(model, conditions, may_be_empty=false) %}

select 'condition not met' as fault
from {{ model }}
where (({{ conditions | join(') and (') }})) is not true
{{ or_no_rows(model, may_be_empty) }}

{% endtest %}
