{{ design_estimates('fpc', population='population') }}
