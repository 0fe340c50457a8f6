{# Which of the project's nodes are Roadtally's own. A user's models may stand beside them. #}

{% macro marts_by_product() %}
    {{ return({
        'alcohol': '
            alcohol_averages alcohol_bac_distribution alcohol_bac_summary alcohol_changes
            alcohol_comparisons alcohol_counties alcohol_crashes alcohol_death_facts alcohol_deaths
            alcohol_driver_facts alcohol_estimates alcohol_fact_sheet alcohol_fatality_roles
            alcohol_forecast_backtests alcohol_forecasts alcohol_methods alcohol_national_forecasts
            alcohol_model_classes alcohol_model_coefficients alcohol_national_fact_sheet
            alcohol_national_performance alcohol_national_projections alcohol_national_victims
            alcohol_people alcohol_performance alcohol_projections alcohol_regressions
            alcohol_sensitivity alcohol_testing alcohol_validation alcohol_victims
        '.split(),
        'travel': '
            travel_benchmarks travel_convergence travel_days travel_design_weights travel_estimates
            travel_households travel_imputation_summary travel_imputations travel_margins
            travel_masking travel_people travel_rare_cells travel_response_classes
            travel_response_rates travel_response_tests travel_response_tree travel_stage_estimates
            travel_trimming travel_trip_facts travel_trips travel_vehicles travel_weight_summary
        '.split(),
        'mailout': ['travel_mailout'],
        'risk': ['risk_rates']
    }) }}
{% endmacro %}


{% macro mart_names() %}
    {{ return(marts_by_product().values() | sum(start=['input_notes', 'run_info'])) }}
{% endmacro %}


{# Makes a model wait for every mart of this run's products. #}
{% macro depend_on_every_mart() -%}
    {%- for product, marts in marts_by_product().items() if has_product(product) -%}
        {%- for mart in marts %}{% do ref(mart) %}{% endfor -%}
    {%- endfor -%}
{%- endmacro %}


{# The enabled ones, by unique_id. #}
{% macro own_nodes() %}
    {% set internal = '(stg|config|int|check)_(fars|nhts|own_survey|survey|vmt|alcohol|travel|mailout|risk|run)__|ingest_(fars|survey|mailout|vmt)$' %}
    {% set seed_folders = 'seeds.(common|fars|nhts|alcohol|travel|risk)\\W' %}
    {% set marts, found = mart_names(), {} %}
    {% for id, node in graph.nodes.items() if node.resource_type in ['model', 'seed'] and (
        node.name in marts or node.config.materialized == 'sql_function'
        or modules.re.match(internal, node.name) or modules.re.match(seed_folders, node.original_file_path)
    ) %}
        {% do found.update({id: node}) %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}
