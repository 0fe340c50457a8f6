{# Which vars a node reads, and which of a run's vars would silently do nothing. #}

{# A SQL model's are those in its code and in the macros that it calls. A Python model lists its own
   under meta.settings, and can read no other. `known` keeps each macro's, for the next call. #}
{% macro vars_read_by(node, known) %}
    {{ return(vars_in(node.raw_code, known) + node.config.meta.get('settings', [])) }}
{% endmacro %}


{% macro vars_in(code, known) %}
    {% set names = var_calls(code) %}
    {% for name in modules.re.findall('(\\w+)\\(', code) | unique | select('in', roadtally) %}
        {% if name not in known %}
            {# A macro's code has its own name in it. #}
            {% do known.update({name: []}) %}
            {% do known.update({name: vars_in(roadtally[name].macro.macro_sql, known)}) %}
        {% endif %}
        {% do names.extend(known[name]) %}
    {% endfor %}
    {{ return(names | unique | list) }}
{% endmacro %}


{% macro var_calls(code) %}
    {{ return(modules.re.findall('\\bvar\\(\\s*[\'"](\\w+)', code)) }}
{% endmacro %}


{% macro refuse_unused_vars() %}
    {% set given, scoped = invocation_args_dict.get('vars', {}), builtins.var('roadtally', none) or {} %}
    {% set settings, problems = setting_defaults() | list + ['memory_limit'], [] %}
    {% set others = (given | list + (scoped if is_package() else project_file_vars()) | list) | reject('in', settings) | map('string') | unique | list %}
    {% set meant = dict(run_query(near_names(others, settings)).rows | map('list')) %}
    {% for name in others if name in meant or name in scoped %}
        {% do problems.append(
            'There is no setting "' ~ name ~ '".' ~ (' Did you mean "' ~ meant[name] ~ '"?' if name in meant else '')
            ~ ' If the var is your own, ' ~ ('move it out of vars: roadtally.' if name in scoped else 'rename it.')
        ) %}
    {% endfor %}
    {% if is_package() and var('schema_prefix') %}
        {% do problems.append("As a package, Roadtally follows your project's schema naming. Remove schema_prefix, and use a target with another schema.") %}
    {% endif %}
    {% if is_package() and has_product('demo') %}
        {% do problems.append('Roadtally has no input. In dbt_project.yml, under vars: roadtally:, name your models in inputs, or your files in fars_path or survey_path.') %}
    {% endif %}
    {% do raise_input_error(problems | join('\n')) if problems %}
{% endmacro %}


{# The vars in a clone's dbt_project.yml. dbt has no way to list them. #}
{% macro project_file_vars() %}
    {% set path = invocation_args_dict.get('project_dir', '.') ~ '/dbt_project.yml' %}
    {% set found = run_query('select content from read_text(' ~ text(modules.re.sub('([*?[])', '[\\1]', path)) ~ ')').rows %}
    {% set written = (fromyaml(found[0][0]).get('vars') if found else none) or {} %}
    {{ return(dict(written, **written.get('roadtally', {}))) }}
{% endmacro %}


{# A var that is nearly a setting's name was meant as that setting. #}
{% macro near_names(names, settings) -%}
    with pairs as (
        select
            name,
            setting,
            regexp_replace(lower(name), '[^a-z0-9]', '', 'g') as given,
            replace(setting, '_', '') as known,
            damerau_levenshtein(given, known) as edits
        from unnest(cast({{ as_json(names) }} as varchar[])) as names (name)
        cross join unnest({{ settings }}) as settings (setting)
    )

    select name, arg_min(setting, (edits, setting))
    from pairs
    -- stage, stale and stats are real words, so they are not treated as misspellings of state.
    where (edits <= if(len(known) > 6, 2, 1) and given not in ('stage', 'stale', 'stats'))
        or (len(known) > 8 and starts_with(given, known))
        or regexp_replace(given, '(dir|folder|files?|zip)$', '') || 'path' = known
    group by name
    order by name
{%- endmacro %}
