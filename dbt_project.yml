name: roadtally
config-version: 2
profile: roadtally
require-dbt-version: [">=1.11.0", "<1.12.0"]

model-paths: [models, python_models]
macro-paths: [macros, dbt_package/macros]
seed-paths: [seeds]
test-paths: [tests]
# A package's overview would replace that of the project which installs it.
docs-paths: [models, "{{ 'docs/site' if target.profile_name == 'roadtally' else 'macros' }}"]

flags:
  send_anonymous_usage_stats: false
  skip_nodes_if_on_run_start_fails: true
  # Another database or schema_prefix is no change to a model.
  state_modified_compare_more_unrendered_values: true

# Every statement would begin with a comment that nothing reads.
query-comment: null

vars:
  # The Python models refuse to run with another version of the Python package.
  _version: 0.3.0

  # The settings and their defaults. settings.py gives each one's type and meaning. Null lets the
  # survey decide. The default of memory_limit is in profiles.yml, which cannot see these.
  # The values of the first group are numbers, even if they are given in quotes.
  _numbers: &numbers
    seed: 1
    confidence: 0.95
    age_groups: [16, 21, 25, 35, 45, 65]
    threads: null

    imputations: 10
    bac_thresholds: [8, 10]
    reference_years: []
    sensitivity_odds: [0.25, 0.5, 1, 2, 4]

    weight_bounds: null
    replicate_scale: null
    days: null
    annual_days: {7: 365.0, 5: 260.0, 2: 105.0}
    trim_iqr_multiple: 3.0
    trim_person_days: [2]
    zero_trip_se: null
    replicates: 0
    nonresponse_min_leaf: 50
    public_min_cell: 5
    public_coarsen: {}

    mailout_completes: 7500.0
    mailout_day_floor: 0.9
    mailout_weekday_share: 0.71

    risk_year: null

  _others: &others
    fars_path: null
    survey_path: null
    yields_path: null
    vmt_path: null
    population_path: null
    inputs: {}
    raw_schema: null
    raw_database: null
    raw_product: null
    fetch_base_url: null

    accept: []
    schema_prefix: null

    state: null
    year_status: {}
    serious_injuries: {}
    performance_targets: {}
    state_effects: true
    imputation_covariates: []
    fars_columns: [county, month, lgt_cond, weather, rur_urb, speedrel, mod_year]
    alcohol_breakdowns: {}
    regressions:
      impaired_drivers:
        family: logistic
        formula: bac >= 8 ~ time_of_day + week_part + crash_type
        where: {role: driver, time_of_day: [day, night], week_part: [weekday, weekend]}
    validate: false

    survey_tables: {}
    derived_columns: {}
    universes: {}
    link_purposes: []
    mode_order: []
    home_purposes: null
    work_purposes: null
    day_starts_at: null
    read_as: {}
    target_tables: []
    calibration: sequential
    soft_margins: []
    trip_weights_per: year
    intervals: null
    holidays: []
    calendar_margins: null
    merge_categories: {}
    impute: null
    missing_values: []
    trim_rerake: null
    trim_loosen_cap: null
    purpose_factors: false
    zero_trip_margins: null
    lone_cluster: adjust
    finite_population: false
    travel_measures: {}
    travel_breakdowns: []
    nonresponse_variables: null
    public_columns: {}
    public_keys: []
    public_secret_path: null

  # Each of them is a var. dbt cannot list a project's vars, but it can list the two groups.
  <<: [*numbers, *others]

  # Each product's marts. run_info depends on them, and dbt must be told that before it has read
  # the folders.
  _marts:
    alcohol:
      [alcohol_averages, alcohol_bac_distribution, alcohol_bac_summary, alcohol_changes,
       alcohol_comparisons, alcohol_counties, alcohol_crashes, alcohol_death_facts, alcohol_deaths,
       alcohol_driver_facts, alcohol_estimates, alcohol_fact_sheet, alcohol_fatality_roles,
       alcohol_forecast_backtests, alcohol_forecasts, alcohol_law_effects, alcohol_methods,
       alcohol_model_classes, alcohol_model_coefficients,
       alcohol_national_fact_sheet, alcohol_national_forecasts,
       alcohol_national_performance, alcohol_national_projections, alcohol_national_victims,
       alcohol_nonoccupants, alcohol_people, alcohol_performance, alcohol_projections,
       alcohol_regressions, alcohol_sensitivity, alcohol_testing, alcohol_validation,
       alcohol_victims, safety_measures]
    travel:
      [travel_benchmarks, travel_codebook, travel_convergence, travel_days, travel_design_weights,
       travel_estimates, travel_households, travel_imputation_summary, travel_imputations,
       travel_legs, travel_margins, travel_masking, travel_people, travel_rare_cells, travel_response_classes,
       travel_response_rates, travel_response_tests, travel_response_tree, travel_stage_estimates,
       travel_tours, travel_trimming, travel_trip_facts, travel_trips, travel_vehicles, travel_weight_summary]
    mailout: [travel_mailout]
    risk: [risk_rates]

on-run-start: "{{ begin_run() }}"
on-run-end: "{{ end_run(results) }}"

# A model is built only if its meta.product has an input: see macros/products.sql.
models:
  roadtally:
    +materialized: table
    # A private model can be read only within its group, and every product leads to run_info.
    +group: roadtally
    ingest:
      <<: &internal {+access: private, +docs: {show: false}}
      +schema: roadtally_raw
      ingest_fars: &alcohol {+tags: [alcohol], +meta: {product: alcohol}}
      ingest_survey: &travel {+tags: [travel], +meta: {product: travel}}
      ingest_mailout: &mailout {+tags: [mailout], +meta: {product: mailout}}
      # The rates of alcohol_performance need the miles too.
      ingest_vmt: &miles {+tags: [alcohol, risk], +meta: {product: risk}}
    staging:
      <<: *internal
      +materialized: sql_table
      +schema: staging
      fars: *alcohol
      survey: *travel
      mailout: *mailout
      vmt: *miles
    config:
      <<: &step {<<: *internal, +materialized: sql_table, +schema: intermediate}
      alcohol: *alcohol
      travel: *travel
      run: {+tags: [alcohol, travel]}
    intermediate:
      <<: *step
      alcohol: *alcohol
      travel: *travel
      mailout: *mailout
      risk: &risk {+tags: [risk], +meta: {product: risk}}
    # The folders of python_models.
    alcohol: {<<: [*internal, *alcohol], +schema: intermediate}
    travel: {<<: [*internal, *travel], +schema: intermediate}
    mailout: {<<: [*internal, *mailout], +schema: intermediate}
    checks:
      <<: *step
      alcohol: *alcohol
      travel: *travel
      risk: {<<: *risk, check_risk__rates: *miles, check_risk__miles: *miles}
      run: &run {+tags: [alcohol, travel, mailout, risk]}
    marts:
      +access: public
      +materialized: sql_table
      +schema: marts
      +persist_docs: {relation: true, columns: true}
      alcohol: *alcohol
      travel: *travel
      mailout: *mailout
      risk: *risk
      run: *run
    functions:
      +access: public
      +materialized: sql_function
      alcohol: *alcohol
      travel: *travel
      common: *run

seeds:
  roadtally:
    +group: roadtally
    +schema: roadtally_seeds
    # Otherwise dbt refills the old table, and fails where an upgrade has added a column.
    +full_refresh: true
    common: {+docs: {show: false}, +tags: [alcohol, travel]}
    fars: &of_alcohol {+docs: {show: false}, +tags: [alcohol]}
    alcohol: *of_alcohol
    nhts: &of_travel {+docs: {show: false}, +tags: [travel]}
    travel: *of_travel
    risk: {+docs: {show: false}, +tags: [risk]}

data_tests:
  roadtally:
    +group: roadtally

unit_tests:
  roadtally:
    # They test Roadtally's SQL, so a project that installs it need not run them.
    +enabled: "{{ (target.profile_name == 'roadtally') | as_bool }}"
