"""Arrays in, arrays out. Nothing here knows of dbt, DuckDB or the settings."""
