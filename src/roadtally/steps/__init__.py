"""Between the Python models and their kernels: tables to arrays, and back."""
