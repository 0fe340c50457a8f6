# The dbt package on DuckDB, PostgreSQL and Spark. These need PostgreSQL's server and Java 17 or 21.
.PHONY: test-warehouses benchmark-spark

.venv-warehouses/installed: tests/warehouses/requirements.txt
	$(PYTHON) -m venv --clear .venv-warehouses
	.venv-warehouses/bin/pip install --quiet --requirement $<
	touch $@

test-warehouses: .venv-warehouses/installed
	.venv-warehouses/bin/pytest tests/warehouses

benchmark-spark: .venv-warehouses/installed
	PYTHONPATH=tests/warehouses .venv-warehouses/bin/python benchmarks/spark_scale.py
