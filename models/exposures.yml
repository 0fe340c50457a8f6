# An exposure cannot name a mart that has no input, so each product has its own.
exposures:
  - name: alcohol_report
    label: Report and workbook, alcohol
    type: analysis
    description: What `roadtally build` writes from these marts.
    owner: {name: Roadtally}
    depends_on:
      - ref('alcohol_averages')
      - ref('alcohol_bac_distribution')
      - ref('alcohol_changes')
      - ref('alcohol_comparisons')
      - ref('alcohol_counties')
      - ref('alcohol_crashes')
      - ref('alcohol_estimates')
      - ref('alcohol_fact_sheet')
      - ref('alcohol_fatality_roles')
      - ref('alcohol_forecast_backtests')
      - ref('alcohol_forecasts')
      - ref('alcohol_national_fact_sheet')
      - ref('alcohol_national_forecasts')
      - ref('alcohol_national_performance')
      - ref('alcohol_national_projections')
      - ref('alcohol_national_victims')
      - ref('alcohol_people')
      - ref('alcohol_performance')
      - ref('alcohol_projections')
      - ref('alcohol_regressions')
      - ref('alcohol_sensitivity')
      - ref('alcohol_testing')
      - ref('alcohol_validation')
      - ref('alcohol_victims')
      - ref('input_notes')
      - ref('run_info')

  - name: alcohol_bi
    label: BI tools, alcohol
    type: dashboard
    description: What analysts and BI tools query, in the database or as Parquet.
    owner: {name: Roadtally}
    depends_on:
      - ref('alcohol_averages')
      - ref('alcohol_bac_distribution')
      - ref('alcohol_bac_summary')
      - ref('alcohol_changes')
      - ref('alcohol_comparisons')
      - ref('alcohol_counties')
      - ref('alcohol_crashes')
      - ref('alcohol_death_facts')
      - ref('alcohol_deaths')
      - ref('alcohol_driver_facts')
      - ref('alcohol_estimates')
      - ref('alcohol_fact_sheet')
      - ref('alcohol_fatality_roles')
      - ref('alcohol_forecast_backtests')
      - ref('alcohol_forecasts')
      - ref('alcohol_methods')
      - ref('alcohol_model_classes')
      - ref('alcohol_model_coefficients')
      - ref('alcohol_national_fact_sheet')
      - ref('alcohol_national_forecasts')
      - ref('alcohol_national_performance')
      - ref('alcohol_national_projections')
      - ref('alcohol_national_victims')
      - ref('alcohol_people')
      - ref('alcohol_performance')
      - ref('alcohol_projections')
      - ref('alcohol_regressions')
      - ref('alcohol_sensitivity')
      - ref('alcohol_testing')
      - ref('alcohol_validation')
      - ref('alcohol_victims')
      - ref('input_notes')
      - ref('run_info')

  - name: travel_report
    label: Report and workbook, travel
    type: analysis
    description: What `roadtally build` writes from these marts.
    owner: {name: Roadtally}
    depends_on:
      - ref('travel_benchmarks')
      - ref('travel_convergence')
      - ref('travel_days')
      - ref('travel_estimates')
      - ref('travel_households')
      - ref('travel_imputation_summary')
      - ref('travel_margins')
      - ref('travel_people')
      - ref('travel_response_tests')
      - ref('travel_response_tree')
      - ref('travel_stage_estimates')
      - ref('travel_trimming')
      - ref('travel_trips')
      - ref('travel_weight_summary')
      - ref('input_notes')
      - ref('run_info')

  - name: travel_bi
    label: BI tools, travel
    type: dashboard
    description: What analysts and BI tools query, in the database or as Parquet.
    owner: {name: Roadtally}
    depends_on:
      - ref('travel_benchmarks')
      - ref('travel_convergence')
      - ref('travel_days')
      - ref('travel_design_weights')
      - ref('travel_vehicles')
      - ref('travel_estimates')
      - ref('travel_households')
      - ref('travel_imputation_summary')
      - ref('travel_imputations')
      - ref('travel_margins')
      - ref('travel_masking')
      - ref('travel_people')
      - ref('travel_rare_cells')
      - ref('travel_response_classes')
      - ref('travel_response_rates')
      - ref('travel_response_tests')
      - ref('travel_response_tree')
      - ref('travel_stage_estimates')
      - ref('travel_trimming')
      - ref('travel_trip_facts')
      - ref('travel_trips')
      - ref('travel_weight_summary')
      - ref('input_notes')
      - ref('run_info')

  - name: risk_report
    label: Report and workbook, risk
    type: analysis
    description: What `roadtally build` writes from these marts.
    owner: {name: Roadtally}
    depends_on:
      - ref('risk_rates')
      - ref('input_notes')
      - ref('run_info')

  - name: risk_bi
    label: BI tools, risk
    type: dashboard
    description: What analysts and BI tools query, in the database or as Parquet.
    owner: {name: Roadtally}
    depends_on:
      - ref('risk_rates')
      - ref('input_notes')
      - ref('run_info')

  - name: mailout_report
    label: Report and workbook, mail-out
    type: analysis
    description: What `roadtally build` writes from these marts.
    owner: {name: Roadtally}
    depends_on:
      - ref('travel_mailout')
      - ref('input_notes')
      - ref('run_info')

  - name: mailout_bi
    label: BI tools, mail-out
    type: dashboard
    description: What analysts and BI tools query, in the database or as Parquet.
    owner: {name: Roadtally}
    depends_on:
      - ref('travel_mailout')
      - ref('input_notes')
      - ref('run_info')
