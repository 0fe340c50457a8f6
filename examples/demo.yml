# The settings of `make demo`. With no input the data is synthetic; these turn on the optional steps.
validate: true
replicates: 20

# Anyone can count a household's people, and large households are few. So the files leave out the
# stratum, age and sex: with any of them, some households would be the only one of their kind.
public_columns:
  household: [size, tenure, income, vehicles]
  person: [employment, is_driver]
  trip: [miles, purpose, mode]
public_keys: [size, tenure]
public_coarsen:
  vehicles: [1, 2, 3]
# make demo writes a new secret here.
public_secret_path: demo.secret

# The subject of the headlines, the report and the workbook.
state: OH
serious_injuries: {2018: 1510, 2019: 1480, 2020: 1395, 2021: 1460, 2022: 1420}
performance_targets:
  fatalities: {2022: 250, 2025: 230}
  serious_injuries: {2021-2025: 1450}
