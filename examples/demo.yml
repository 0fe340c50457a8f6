# The settings of `make demo`. With no input the data is synthetic; these turn on the optional steps.
validate: true
replicates: 20

public_keys: [stratum, size, tenure]
public_coarsen:
  size: {3_plus: [3, 4_plus]}
public_columns:
  household: [stratum, size, tenure, income]
  person: [age_group, sex]
  trip: [miles, purpose, mode]
# make demo writes a new secret here.
public_secret_path: demo.secret

# The subject of the headlines, the report and the workbook.
state: OH
