"""Between the travel models and their kernels: tables to arrays and back, and the checks."""
