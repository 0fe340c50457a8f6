{# The settings as dbt sees them. settings.py gives each one's type and meaning. #}

{% macro setting_names() %}
    {{ return('
        fars_path survey_path yields_path vmt_path raw_schema raw_database raw_product fetch_base_url
        seed confidence age_groups accept threads memory_limit schema_prefix
        state year_status imputations bac_thresholds state_effects reference_years
        imputation_covariates fars_columns alcohol_breakdowns regressions validate sensitivity_odds
        survey_tables derived_columns universes read_as target_tables calibration weight_bounds soft_margins
        trip_weights_per replicate_scale intervals
        days holidays annual_days calendar_margins merge_categories impute missing_values
        trim_iqr_multiple trim_rerake trim_loosen_cap trim_person_days purpose_factors
        zero_trip_margins zero_trip_se replicates lone_cluster finite_population travel_measures
        travel_breakdowns nonresponse_variables nonresponse_min_leaf public_columns public_keys
        public_min_cell public_coarsen public_secret_path
        mailout_completes mailout_day_floor mailout_weekday_share
        risk_year
    '.split()) }}
{% endmacro %}


{# This run's value of every setting, as JSON would give it back. #}
{% macro setting_values() %}
    {% set values = {} %}
    {% for name in setting_names() %}
        {% do values.update({name: as_json_value(var(name, none))}) %}
    {% endfor %}
    {% do values.update({'memory_limit': values.memory_limit or target.config_options.memory_limit}) %}
    {{ return(fromjson(tojson(values))) }}
{% endmacro %}


{# The settings that a node reads itself: the vars in its code, and those that its YAML lists under
   meta.settings, because a macro or Python reads them. #}
{% macro settings_read_by(node) %}
    {% set names = modules.re.findall("var\\('(\\w+)'", node.raw_code) + node.config.meta.get('settings', []) %}
    {{ return(names | select('in', setting_names()) | unique | list) }}
{% endmacro %}


{# dbt ends each Python model with this macro. It hands over the vars of this very run, which
   read_settings in dbt_models.py checks. #}
{% macro py_script_comment() %}
{% set given = {} %}
{% for name in invocation_args_dict.get('vars', {}) if name in setting_names() %}
    {% do given.update({name: as_json_value(var(name, none))}) %}
{% endfor %}
dbtObj.project_dir = {{ [invocation_args_dict.get('project_dir', '.') | string] }}[0]
dbtObj.given_vars = {{ fromjson(tojson(given)) }}
dbtObj.threads = {{ target.threads }}
dbtObj.declared_settings = {{ settings_read_by(model) }}
{% endmacro %}


{# `product` may also be 'demo': whether there is no input at all. #}
{% macro has_product(product) %}
    {{ return(render(var('_builds')[product]) | trim == 'True') }}
{% endmacro %}


{# A var that is nearly a setting's name was meant as that setting, and would silently do nothing.
   near_names.py is the same rule, for the vars in dbt_project.yml. #}
{% macro refuse_misspelt_vars() %}
    {% set others = invocation_args_dict.get('vars', {}) | reject('in', setting_names()) | map('string') | list %}
    {% set problems = [] %}
    {% for name, setting in (run_query(near_names(others)).rows if others else []) %}
        {% do problems.append('There is no setting "' ~ name ~ '". Did you mean "' ~ setting ~ '"? If the var is your own, rename it.') %}
    {% endfor %}
    {% do raise_input_error(problems | join('\n')) if problems %}
{% endmacro %}


{% macro near_names(names) -%}
    with pairs as (
        select
            name,
            setting,
            regexp_replace(lower(name), '[^a-z0-9]', '', 'g') as given,
            replace(setting, '_', '') as known,
            damerau_levenshtein(given, known) as edits
        from unnest(cast({{ as_json(names) }} as varchar[])) as names (name)
        cross join unnest({{ setting_names() }}) as settings (setting)
    )

    select name, arg_min(setting, (edits, setting))
    from pairs
    -- Words of their own are no slips for state.
    where (edits <= if(len(known) > 6, 2, 1) and given not in ('stage', 'stale', 'stats'))
        or (len(known) > 8 and starts_with(given, known))
        or regexp_replace(given, '(dir|folder|files?|zip)$', '') || 'path' = known
    group by name
    order by name
{%- endmacro %}


{# As run_info gives them: text as it is, and anything else as JSON. #}
{% macro settings_as_text() %}
    {% set decimals = 'sensitivity_odds annual_days trim_iqr_multiple mailout_completes mailout_day_floor mailout_weekday_share'.split() %}
    {% set values = {} %}
    {% for name, value in setting_values().items() %}
        {% set typed = as_floats(value) if name in decimals else value %}
        {% do values.update({name: value if value is string else tojson(typed, sort_keys=true)}) %}
    {% endfor %}
    {{ return(values) }}
{% endmacro %}


{% macro as_floats(value) %}
    {% if value is mapping %}
        {{ return(dict(zip(value, value.values() | map('float')))) }}
    {% endif %}
    {{ return(value | float if value is number else value and value | map('float') | list) }}
{% endmacro %}
