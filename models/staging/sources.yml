# The tables that you give, as files or in raw_schema. The setting `inputs` takes their place.
sources:
  - name: fars
    description: FARS as NHTSA publishes it, in `raw_schema` or in the files of `fars_path`.
    schema: &landing "{{ var('raw_schema') or 'your_files' }}"
    config: &unless_named {enabled: "{{ (not var('inputs')) | as_bool }}"}
    tables: [{name: accident}, {name: vehicle}, {name: person}, {name: miper}]

  - name: survey
    description: The travel survey as delivered, in `raw_schema` or in the files of `survey_path`.
    schema: *landing
    config: *unless_named
    tables:
      [{name: households}, {name: persons}, {name: days}, {name: trips}, {name: vehicles},
       {name: value_labels}, {name: trip_factors}, {name: targets}, {name: benchmarks},
       {name: strata}, {name: sample}, {name: population_counts}]

  - name: mailout
    description: Mailing yields and their strata, in the files of `yields_path`.
    schema: your_files
    config: *unless_named
    tables: [{name: yields}, {name: strata}]

  - name: vmt
    description: Vehicle miles traveled and population, in the files of `vmt_path` and `population_path`.
    schema: your_files
    config: *unless_named
    tables: [{name: vehicle_miles}, {name: state_population}]
