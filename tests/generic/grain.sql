{# One row per key, no null in a key, and at least one row unless the model may be empty. #}
{% test grain(model, columns, may_be_empty=false) %}

select 'repeated or null key' as fault
from {{ model }}
group by {{ columns | join(', ') }}
having count(*) > 1 or {{ columns | join(' is null or ') }} is null
{{ or_no_rows(model, may_be_empty) }}

{% endtest %}
