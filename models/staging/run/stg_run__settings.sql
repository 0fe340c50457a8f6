-- Carries the command line's vars to the Python models, which check them.
{% set given = {} %}
{% for name in invocation_args_dict.get('vars', {}) %}
    {% do given.update({name: as_json_value(var(name, none))}) %}
{% endfor %}

select
    {{ text(invocation_args_dict.get('project_dir', '.')) }} as project_dir,
    {{ text(tojson(given)) }} as given
