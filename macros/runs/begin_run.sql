{# Before any node runs: refuse a run that would leave the database saying something untrue. #}
{% macro begin_run() %}
    {% if builds_own_nodes() %}
        {% do refuse_unused_vars() %}
        {% set nodes, existing = own_nodes(), existing_objects() %}
        {% set ledger, pending = read_ledger(existing), [] %}
        {% for id, node in nodes.items() if id in selected_resources %}
            {% do pending.extend(places_made_by(node)) %}
        {% endfor %}
        {% do refuse_forgotten_inputs(read_ledger(existing, is_settled=true)) if flags.WHICH != 'seed' and has_product('demo') %}
        {% do refuse_other_configs(nodes) %}
        {% do refuse_other_places(nodes, pending) %}
        {% do refuse_other_target(ledger) %}
        {% do refuse_to_overwrite(pending, existing, ledger) %}
        {# end_run finds anything that dbt retry leaves mixed. #}
        {% if flags.WHICH != 'seed' and selected_resources and not is_whole_run(nodes) %}
            {% do refuse_other_settings(nodes, ledger, pending) %}
        {% endif %}
        {% if var('memory_limit', none) %}
            set memory_limit = {{ text(var('memory_limit')) }};
        {% endif %}
        {{ write_ledger(ledger, pending) }}
        {% if schema_of('run_info') ~ '.run_info' in existing and flags.WHICH != 'seed' %}
            {{ warn_in_run_info('A build began and did not end, so some marts may be of other settings or inputs. Build again.') }}
        {% endif %}
    {% endif %}
{% endmacro %}


{# Of a ledger's places, those that were built from a user's inputs and those built from the demo. #}
{% macro places_by_origin(ledger) %}
    {% set inputs, found = ['fars_path', 'survey_path', 'yields_path', 'raw_schema', 'inputs'], {'inputs': [], 'demo': []} %}
    {# A list of named inputs holds no data, and is empty beside files. #}
    {% for place, built_with in ledger.items() if built_with and not place.endswith('__inputs') %}
        {% set values = [] %}
        {% for name in inputs if name in built_with %}
            {% do values.append(built_with[name]) %}
        {% endfor %}
        {% do found['inputs' if values | select | list else 'demo'].append(place) if values %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{% macro refuse_forgotten_inputs(ledger) %}
    {% if places_by_origin(ledger).inputs %}
        {% do raise_input_error(
            'This run has no input, so its figures would be synthetic, but the database was built from your inputs.'
            ~ ' Give them with --vars, or build the demo in another database with ROADTALLY_DATABASE.'
        ) %}
    {% endif %}
{% endmacro %}


{# A user's project and profile override Roadtally's. #}
{% macro refuse_other_configs(nodes) %}
    {% for node in nodes.values() if node.config.materialized not in (
        ['sql_function'] if 'is_table' in node.config.meta else ['sql_table', 'table', 'view', 'ephemeral', 'seed']
    ) %}
        {% do raise_input_error(
            "Roadtally's " ~ node.name ~ ' cannot be materialized as ' ~ node.config.materialized
            ~ ". In dbt_project.yml, keep +materialized under your own project's name."
        ) %}
    {% endfor %}
    {% if run_query('select 1 / 2 = 0').rows[0][0] %}
        {% do raise_input_error("Roadtally's formulas need ordinary division. Remove integer_division from the profile.") %}
    {% endif %}
{% endmacro %}


{# Some schema naming gives every target the same marts. The functions, in the target's own schema, tell which built them. #}
{% macro refuse_other_target(ledger) %}
    {% for place in ledger if place.endswith('.rubin_pool') and place != schema_of('rubin_pool') ~ '.rubin_pool' %}
        {% do raise_input_error(
            'This run would replace the marts in ' ~ schema_of('run_info') ~ ', which were built by a target whose schema is '
            ~ place.rsplit('.', 1)[0] ~ '. Give each target its own schemas, in generate_schema_name, or its own database.'
            ~ ' To replace them on purpose, first run: drop macro ' ~ place
        ) %}
    {% endfor %}
{% endmacro %}


{# dbt does not know that the ingest models write tables, so it cannot see one meet a user's model. #}
{% macro refuse_other_places(nodes, pending) %}
    {% set places = pending | map('lower') | list %}
    {% for id, node in graph.nodes.items() if node.resource_type in ['model', 'seed', 'snapshot'] and node.config.materialized != 'ephemeral' %}
        {% if id in nodes and node.database != target.database %}
            {% do raise_input_error("Roadtally builds only in the target's database, " ~ target.database ~ '. Remove the database that is configured for ' ~ node.name ~ '.') %}
        {% elif id not in nodes and node.database == target.database and place_of(node) | lower in places %}
            {% do raise_input_error('Roadtally writes a table ' ~ place_of(node) ~ ', which is also your ' ~ node.name ~ '. Give yours another alias or schema.') %}
        {% endif %}
    {% endfor %}
{% endmacro %}


{% macro refuse_to_overwrite(pending, existing, ledger) %}
    {% set places, taken = existing | map('lower') | list, [] %}
    {% for place in pending | reject('in', ledger) | sort if place | lower in places %}
        {% do taken.append(place) %}
    {% endfor %}
    {% if taken %}
        {% do raise_input_error(
            'The build would overwrite ' ~ taken[:10] | join(', ') ~ (' and others' if taken[10:] else '')
            ~ '. Roadtally has no record of making these: they are yours, have been replaced or read as raw_schema, or are from release 1 or another schema naming.'
            ~ ' Rename or drop them, or build in another schema or database.'
        ) %}
    {% endif %}
{% endmacro %}


{# A part of the graph may be built only if all that it leaves alone was built with this run's settings. #}
{% macro refuse_other_settings(nodes, ledger, pending) %}
    {% set deferred, current = deferred_ledger(nodes, ledger), setting_values() %}
    {% set left_alone = places_by_origin(dict(ledger, **deferred)).demo | reject('in', pending) | list %}
    {% if left_alone and not has_product('demo') %}
        {% do raise_input_error(
            'The database holds the synthetic demo, and this selection would leave some of it, such as ' ~ left_alone | last
            ~ ', beside the results of your inputs. Build everything, without --select, or use another database with ROADTALLY_DATABASE.'
        ) %}
    {% endif %}

    {% set in_use, stale = [], {} %}
    {% for node in nodes.values() %}
        {% do in_use.append(place_of(node)) %}
    {% endfor %}
    {% for mart in mart_names() %}
        {% do in_use.append(schema_of('run_info') ~ '.' ~ mart) %}
    {% endfor %}

    {% for place, built_with in dict(ledger, **deferred).items()
        if place in in_use and place not in pending and not place.endswith('.run_info') %}
        {% if built_with is none %}
            {% do raise_input_error('An earlier run did not end, and may have left ' ~ place ~ ' out of date. Build everything, without --select.') %}
        {% endif %}
        {% if flags.EMPTY and place not in deferred and built_with.get('--empty') is false %}
            {% do raise_input_error('With --empty, this selection would empty some tables and leave ' ~ place ~ ' as it is. Use another database, or schema_prefix.') %}
        {% elif built_with.get('--empty') and not flags.EMPTY %}
            {% do raise_input_error(place ~ ' was built with --empty. Build everything, without --select.') %}
        {% endif %}
        {% for name, value in built_with.items() if name in current and value != current[name] %}
            {% do stale.setdefault(name, {'value': value, 'models': []}).models.append(place.split('.')[-1]) %}
        {% endfor %}
    {% endfor %}

    {% set problems, readers, macro_vars = [], [], {} %}
    {% for name, found in stale | dictsort %}
        {% set models = found.models | select('in', mart_names()) | list or found.models %}
        {% do problems.append(
            'The setting ' ~ name ~ ' is ' ~ tojson(current[name]) ~ ' in this run, but was ' ~ tojson(found.value) ~ ' for '
            ~ models[:3] | join(', ') ~ (' and others' if found.models | length > models[:3] | length else '') ~ ', which it does not build.'
        ) %}
        {% for node in nodes.values() if node.name in found.models and name in vars_read_by(node, macro_vars) %}
            {% do readers.append(node.name ~ '+') %}
        {% endfor %}
    {% endfor %}
    {% if problems %}
        {% do raise_input_error(
            problems | join('\n') ~ '\nGive the same --vars as before, or build everything, without --select.'
            ~ (' Or select these too: ' ~ readers | unique | join(' ') if readers else '')
        ) %}
    {% endif %}
{% endmacro %}
