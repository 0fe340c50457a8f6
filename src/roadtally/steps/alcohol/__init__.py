"""The imputation and the regressions, from tables to tables."""
