{# Each row's key is that of a row of the parent. A key with a null in it has no parent. #}
{% test has_parent(model, parent, columns) %}

select {{ columns | join(', ') }}
from {{ model }} as children
anti join {{ parent }} as parents using ({{ columns | join(', ') }})

{% endtest %}
