{# The settings as dbt sees them. dbt_project.yml lists them, and settings.py checks them. #}

{# dbt's own var(), except that a number in quotes is a number where a setting takes numbers, and that
   a project which installs Roadtally keeps its own vars, such as `state` or `days`, to itself. #}
{% macro var(name) %}
    {% set numbers = builtins.var('_numbers') %}
    {% set value = builtins.var(name, *varargs, **kwargs) %}
    {% if project_name != 'roadtally' and model.resource_type != 'unit_test'
        and name not in (builtins.var('roadtally', none) or {}) and name not in invocation_args_dict.get('vars', {}) %}
        {% set value = dict(numbers, memory_limit=none, **builtins.var('_others')).get(name, value) %}
    {% endif %}
    {{ return(unquoted(value) if name in numbers else value) }}
{% endmacro %}


{# A mapping inside a mapping holds categories, which stay as they are written. #}
{% macro unquoted(value) %}
    {% if value is string %}
        {{ return(value | int if value.strip().isdecimal() else value | float(value)) }}
    {% elif value is not sequence %}
        {{ return(value) }}
    {% endif %}
    {% set items = [] %}
    {% for item in (value.values() if value is mapping else value) %}
        {% do items.append(item if item is mapping else unquoted(item)) %}
    {% endfor %}
    {{ return(dict(zip(value, items)) if value is mapping else items) }}
{% endmacro %}


{% macro setting_defaults() %}
    {{ return(dict(var('_numbers'), **var('_others'))) }}
{% endmacro %}


{# This run's value of every setting but memory_limit, as JSON would give it back. #}
{% macro setting_values() %}
    {% set values = {} %}
    {% for name in setting_defaults() %}
        {% set value = var(name) %}
        {% do values.update({name: as_json_value(value) if value else value}) %}
    {% endfor %}
    {{ return(fromjson(tojson(values))) }}
{% endmacro %}


{# As run_info gives them: text as it is, and anything else as JSON. Where the default has a decimal
   point, so has the value. #}
{% macro settings_as_text() %}
    {% set limit = var('memory_limit', none) or (target.get('config_options') or {}).get('memory_limit') %}
    {% set defaults, texts = var('_numbers'), {'memory_limit': limit or 'null'} %}
    {% for name, value in setting_values().items() %}
        {% set typed = as_floats(value) if '.' in tojson(defaults.get(name)) else value %}
        {% do texts.update({name: value if value is string else tojson(typed, sort_keys=true)}) %}
    {% endfor %}
    {{ return(texts) }}
{% endmacro %}


{% macro as_floats(value) %}
    {% if value is mapping %}
        {{ return(dict(zip(value, value.values() | map('float')))) }}
    {% endif %}
    {{ return(value | float if value is number else value and value | map('float') | list) }}
{% endmacro %}


{# dbt ends each Python model with this macro. It hands over the settings of this very run, which
   read_settings in dbt_models.py checks. #}
{% macro py_script_comment() %}
{% set values = setting_values() %}
dbtObj.run_id = "{{ invocation_id }}"
dbtObj.settings_json = {{ [tojson(values)] }}[0]
dbtObj.declared_settings = {{ model.config.meta.get('settings', []) }}
dbtObj.threads = {{ values.threads or target.threads }}
dbtObj.version = "{{ var('_version') }}"
{% if is_package() %}
{# The macro ref() has put the package before each name. #}
_ref = ref
ref = lambda *names, **options: _ref("roadtally", *names, **options)
{% endif %}
{% endmacro %}
