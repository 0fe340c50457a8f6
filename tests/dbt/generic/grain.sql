{# One row per key, no null in a key, and at least one row unless the model may be empty. #}
{% test grain(model, columns, may_be_empty=false) %}

select 'repeated or null key' as fault
from {{ model }}
group by {{ columns | join(', ') }}
having count(*) > 1 or {{ columns | join(' is null or ') }} is null
{% if not (may_be_empty or flags.EMPTY) %}
union all
select 'no rows' as fault
where not exists (select 1 from {{ model }})
{% endif %}

{% endtest %}
