{{ design_estimates('no_fpc') }}
