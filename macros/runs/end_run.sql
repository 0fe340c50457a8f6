{# After the nodes, whether they passed or not: record what each was built with, keep run_info true,
   and after a whole run that passed, drop what Roadtally made earlier and no longer makes. #}
{% macro end_run(results) %}
    {% set was_refused = execute and results | selectattr('node.resource_type', 'eq', 'operation') | list %}
    {% if builds_own_nodes() and not was_refused %}
        {% set nodes, existing = own_nodes(), existing_objects() %}
        {% set ledger = read_ledger(existing, is_settled=true) %}
        {% set known, current, macro_vars = dict(ledger, **deferred_ledger(nodes, ledger)), setting_values(), {} %}
        {# Parents come first in the results. #}
        {% for result in results if result.node.unique_id in nodes and result.status == 'success' %}
            {% set node = nodes[result.node.unique_id] %}
            {% set stamp = built_with(node, nodes, known, current, macro_vars) %}
            {% for place in places_made_by(node) %}
                {% do ledger.update({place: stamp}) %}
                {% do known.update({place: stamp}) %}
            {% endfor %}
            {% do log_warnings(node) if node.name == 'input_notes' %}
        {% endfor %}

        {% if is_whole_run(nodes) and not results | selectattr('status', 'in', ['error', 'fail', 'skipped']) | list %}
            {{ drop_retired(ledger, existing) }}
        {% endif %}
        {{ write_ledger(ledger) }}
        {{ reconcile_run_info(ledger, existing) if flags.WHICH != 'seed' }}
    {% endif %}
{% endmacro %}


{% macro built_with(node, nodes, known, current, macro_vars) %}
    {% set stamp = {} %}
    {# A gate only makes other models wait, so nothing that it reads goes into them. #}
    {% do return(stamp) if node.config.get('meta', {}).get('is_gate') %}
    {% for id in node.depends_on.get('nodes', []) if id in nodes %}
        {% set parent = nodes[id] %}
        {% if parent.config.materialized == 'ephemeral' and id not in known %}
            {% do known.update({id: built_with(parent, nodes, known, current, macro_vars)}) %}
        {% endif %}
        {% set inherited = known.get(id if parent.config.materialized == 'ephemeral' else place_of(parent)) or {} %}
        {% set disputed = disagreements(inherited, stamp) %}
        {% do stamp.update(inherited) %}
        {% do stamp.update(dict.fromkeys(disputed, 'mixed')) %}
    {% endfor %}
    {% for name in (current if node.name == 'run_info' else vars_read_by(node, macro_vars)) if name in current and name not in stamp %}
        {% do stamp.update({name: current[name]}) %}
    {% endfor %}
    {% do stamp.update({'code:' ~ node.name: node.checksum.checksum[:8]}) %}
    {% if node.name.startswith('ingest_') %}
        {% do stamp.update({node.name: input_fingerprint(node, current)}) %}
    {% elif node.resource_type == 'model' %}
        {% do stamp.update({'--empty': not not flags.EMPTY}) %}
    {% endif %}
    {{ return(stamp) }}
{% endmacro %}


{# The names to which two mappings give different values. #}
{% macro disagreements(one, other) %}
    {% set names = [] %}
    {# There seldom are any, and a loop in Jinja is slow. #}
    {% if dict(one, **other) != dict(other, **one) %}
        {% for name, value in one.items() if value != other.get(name, value) %}
            {% do names.append(name) %}
        {% endfor %}
    {% endif %}
    {{ return(names) }}
{% endmacro %}


{# An ingest model's own rows hold each file's SHA-256. Tables in a database have none, so there
   the rows that it wrote are hashed too. #}
{% macro input_fingerprint(node, current) %}
    {% set sums = [] %}
    {% for place in places_made_by(node)[:none if current.raw_schema or current.inputs else 1] %}
        {% do sums.append('(select sum(hash(given)) from ' ~ all_quoted(place.rsplit('.', 1), '.') ~ ' as given)') %}
    {% endfor %}
    {{ return(run_query("select 'md5 ' || md5(concat_ws(' ', " ~ sums | join(', ') ~ '))').rows[0][0]) }}
{% endmacro %}


{% macro drop_retired(ledger, existing) %}
    {% set in_use, dropped = [], [] %}
    {% for node in graph.nodes.values() if node.resource_type in ['model', 'seed', 'snapshot'] %}
        {% do in_use.extend(places_made_by(node)) %}
    {% endfor %}
    {% for place in ledger | reject('in', in_use) | sort %}
        {% do ledger.pop(place) %}
        {# An earlier build's raw tables may be this one's input. They are then the user's. #}
        {% if place.split('.')[0] != var('raw_schema', '') | lower %}
            drop {{ existing[place] }};
            {% do dropped.append(place) %}
        {% endif %}
    {% endfor %}
    {% do log('Dropped what Roadtally made earlier and this run does not: ' ~ dropped | join(', '), info=true) if dropped %}
{% endmacro %}


{# run_info is built after every other mart. Where a run failed or left it out, marts may since have
   been built otherwise: each fact that is no longer true of them all becomes `mixed`. #}
{% macro reconcile_run_info(ledger, existing) %}
    {% set schema = schema_of('run_info') %}
    {% set described = ledger.get(schema ~ '.run_info') %}
    {% if described is not none %}
        {% set disputed, marts = [], [] %}
        {% for mart in mart_names() if mart != 'run_info' and schema ~ '.' ~ mart in ledger %}
            {% for name, value in (ledger[schema ~ '.' ~ mart] or {'ingest_': 'mixed'}).items()
                if value == 'mixed' or value != described.get(name) %}
                {% do disputed.append(name) %}
                {% do marts.append(mart) %}
            {% endfor %}
        {% endfor %}
        {% set warning = 'Not all marts are of one build: settings, inputs or code differ between '
            ~ marts | unique | join(', ') ~ ' and the others. Build everything, without --select.' %}
        {{ warn_in_run_info(warning if disputed else ('The marts were built with --empty, and have no rows.' if described.get('--empty'))) }}
        {% if disputed %}
            {% do log(warning, info=true) %}
            update {{ quoted(schema) }}.run_info set value = 'mixed'
            where list_contains({{ disputed | unique | list }}, name)
                {{ "or name like 'input:%'" if 'ingest_' in disputed | join }};
            {% for name in disputed | unique %}
                {% do described.update({name: 'mixed'}) %}
            {% endfor %}
            {% for place, object in existing.items() if place in ledger and '.ingest_' in place %}
                update {{ quoted(schema) }}.run_info set value = 'true'
                where name = 'is_synthetic' and exists (from {{ object.split(' ', 1)[1] }} where name = 'is_synthetic' and value = 'true');
            {% endfor %}
            {{ write_ledger(ledger) }}
        {% endif %}
    {% endif %}
{% endmacro %}


{# Sets the row `warning` of run_info, or with no text removes it. #}
{% macro warn_in_run_info(warning) %}
    delete from {{ quoted(schema_of('run_info')) }}.run_info where name = 'warning';
    {% if warning %}
        insert into {{ quoted(schema_of('run_info')) }}.run_info values ('warning', {{ text(warning) }});
    {% endif %}
{% endmacro %}


{% macro log_warnings(notes) %}
    {% for input, note in run_query('select input, note from ' ~ notes.relation_name ~ ' where is_warning').rows %}
        {% do log('Note on ' ~ input ~ ': ' ~ note, info=true) %}
    {% endfor %}
{% endmacro %}
